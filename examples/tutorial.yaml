title: Stroke and a drug, in a synthetic register
analyses:
  table:
    command: rates
    input: register-export.csv
    id: Patient
    birth: Born
    entry: Enrolled
    exit: Last seen
    event: Outcome=stroke
    skip-invalid: true
    exposure-file: exposure.csv
    split: ["age=50:80:10"]
  effect: {command: compare, input: table, exposure: exposure, strata: [age]}
