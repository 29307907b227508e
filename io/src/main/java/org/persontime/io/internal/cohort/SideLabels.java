package org.persontime.io.internal.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.internal.Labels;
import org.persontime.followup.internal.PersonRecords;
import org.persontime.followup.internal.Plan;
import org.persontime.followup.internal.Rules;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.Table;
import org.persontime.table.internal.shape.CodeList;

/** The columns of a side table that say what its records are: codes, names, causes and levels. */
final class SideLabels {
  /** The columns that a meaning depends on. */
  final List<Field> fields;

  private final SideTable side;
  private final Plan plan;
  private final Labels labels;
  private final Covariates covariates;
  private final ValuesMet met;
  private final @Nullable Field code;
  private final @Nullable Field name;

  /** The cause of an event, or the level of a covariate. */
  private final @Nullable Field detail;

  private final List<String> listedNames;

  SideLabels(SideTable side, Plan plan, Labels labels, Covariates covariates, ValuesMet met) {
    this.covariates = covariates;
    this.side = side;
    this.plan = plan;
    this.labels = labels;
    this.met = met;
    Table table = side.table();
    code = side.settings().codes() == null ? null : table.field("code");
    name = side.namingColumn().map(table::field).orElse(null);
    detail =
        side.role() == SideTable.Role.COVARIATES
            ? Covariates.levels(side)
            : side.suppliesEvents() && plan.byCause ? table.field("cause") : null;
    fields = Stream.of(code, name, detail).filter(Objects::nonNull).toList();
    listedNames = side.listedNames();
    if (side.role() == SideTable.Role.EVENTS && plan.byOutcome) {
      listedNames.forEach(labels.outcomes::code);
    }
  }

  /** The meaning of a row; null if its code is in no list. Any thread may ask. */
  @Nullable Meaning of(Row row) {
    List<String> names = listedNames.isEmpty() ? List.of("") : listedNames;
    CodeList codes = side.settings().codes();
    if (codes != null && code != null) {
      int[] lists = codes.listsOf(code.code(row), code.text(row));
      if (lists.length == 0) {
        return null;
      }
      names = new ArrayList<>(lists.length);
      for (int list : lists) {
        names.add(codes.names().get(list));
      }
    }
    if (name != null) {
      names = List.of(name.text(row));
    }
    Meaning meaning =
        new Meaning(
            side.role(),
            side.role() != SideTable.Role.EVENTS || plan.has(Rules.Feature.PREVALENCE));
    if (side.role() == SideTable.Role.EVENTS) {
      return withEvents(meaning, names, row);
    }
    for (String own : names) {
      meaning =
          switch (side.role()) {
            case EXPOSURE -> meaning.with(0, labels.level(own));
            case INDEX -> meaning.with(labels.covariateLevels.code(List.of(own)), 0);
            case COVARIATES -> withCovariate(meaning, own, row);
            default -> meaning.effects() == 0 ? meaning.with(0, 0) : meaning;
          };
    }
    return meaning;
  }

  private Meaning withEvents(Meaning none, List<String> outcomes, Row row) {
    int cause =
        side.settings().history()
            ? PersonRecords.HISTORY
            : detail == null ? 0 : labels.causes.code(detail.text(row));
    Meaning meaning = none;
    for (String outcome : plan.byOutcome ? outcomes : List.<String>of()) {
      if (outcome.isEmpty() && name != null) {
        throw name.noValue();
      }
      meaning = meaning.with(labels.outcomes.code(outcome), cause);
    }
    return !plan.byOutcome || plan.has(Rules.Feature.TOTALS)
        ? meaning.with(Labels.ANY_OUTCOME, cause)
        : meaning;
  }

  private Meaning withCovariate(Meaning earlier, String own, Row row) {
    met.covariates.add(own);
    Meaning meaning = earlier;
    for (int i = 0; i < plan.covariates.size(); i++) {
      Rules.Covariate covariate = plan.covariates.get(i);
      if (covariate.name().equalsIgnoreCase(own)) {
        meaning =
            meaning.with(i, labels.covariateLevels.code(covariates.level(covariate, detail, row)));
      }
    }
    return meaning;
  }
}
