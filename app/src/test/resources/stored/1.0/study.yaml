version: 1
title: Two arms
analyses:
  causes:
    <<: &cohort {command: rates, input: cohort.csv, gap-file: gaps.csv, by: [arm]}
    event: status=stroke,death
    by-cause: true
    split: ["age=40,50", "period=2000,2005"]
  strokes:
    <<: *cohort
    event: status=stroke
    per: 100
    ledger: ledger.csv
  effect:
    command: compare
    input: strokes
    exposure: arm
    reference: a
