package org.persontime.estimate;

import java.io.Serializable;
import org.persontime.UsageException;
import org.persontime.internal.Numbers;
import org.persontime.time.Unit;

/** The amount of person-time that a rate refers to, such as 1,000 person-years. */
public record Per(double amount, Unit unit) implements Serializable {
  /** Checks that the amount is finite and above zero. */
  public Per {
    if (!(amount > 0) || Double.isInfinite(amount)) {
      throw new UsageException("A rate is per some amount of person-time above 0, such as 1000.");
    }
  }

  /** Per 1,000 of a unit of person-time. */
  public static Per thousand(Unit unit) {
    return new Per(1000, unit);
  }

  /** Per 100,000 of a unit of person-time. */
  public static Per hundredThousand(Unit unit) {
    return new Per(100_000, unit);
  }

  /** In words: {@code per 1,000 person-years}. */
  @Override
  public String toString() {
    String units = "person-" + unit;
    return amount == 1
        ? "per " + units.substring(0, units.length() - 1)
        : "per " + Numbers.grouped(Numbers.full(amount)) + " " + units;
  }
}
