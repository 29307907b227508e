package org.persontime.estimate;

import java.io.Serializable;
import org.persontime.DataException;
import org.persontime.time.Unit;

/**
 * Events, and the person-time in which they were observed.
 *
 * @param events zero or more
 * @param personTime finite, and zero or more
 * @param unit the unit of the person-time
 */
public record Count(long events, double personTime, Unit unit) implements Serializable {
  /** Checks that neither number is negative. */
  public Count {
    if (events < 0 || !(personTime >= 0) || Double.isInfinite(personTime)) {
      throw new DataException(
          "Events and person-time must be zero or more, not "
              + events
              + " and "
              + personTime
              + ".");
    }
  }

  /** Events in so many person-years. */
  public Count(long events, double personYears) {
    this(events, personYears, Unit.YEARS);
  }

  /** The same count, with its person-time in another unit. */
  public Count in(Unit other) {
    return new Count(events, unit.convert(personTime, other), other);
  }

  /** The sum of two counts, in this one's unit. */
  public Count plus(Count other) {
    return new Count(
        Math.addExact(events, other.events), personTime + other.in(unit).personTime, unit);
  }

  /** The incidence rate with exact 95% limits; undefined without person-time. */
  public Estimate rate(Per per) {
    return rate(per, PoissonLimits.EXACT, 0.95);
  }

  /** The incidence rate, events / person-time; undefined without person-time. */
  public Estimate rate(Per per, PoissonLimits method, double level) {
    Estimate count = method.of(events, level);
    double time = unit.convert(personTime, per.unit()) / per.amount();
    return time == 0
        ? Estimate.UNDEFINED
        : new Estimate(count.value() / time, count.lower() / time, count.upper() / time);
  }
}
