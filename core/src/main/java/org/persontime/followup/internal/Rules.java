package org.persontime.followup.internal;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.persontime.UsageException;
import org.persontime.followup.Design;
import org.persontime.time.Breaks;
import org.persontime.time.Length;
import org.persontime.time.Scale;
import org.persontime.time.Unit;

/** The settings of a design, as they were stated. A {@link Plan} lays them out on an axis. */
public final class Rules implements Design, Cloneable {
  private static final long serialVersionUID = 1L;

  /** An end of the study window. */
  record Bound(double time, boolean dated) implements Serializable {}

  boolean recurrent;
  Unit timeUnit = Unit.YEARS;
  boolean inclusive;
  @Nullable Bound from;
  @Nullable Bound to;
  double youngest;
  double oldest = Double.POSITIVE_INFINITY;
  Length runIn = Length.ZERO;
  @Nullable Length maxFollowup;
  @Nullable Length washout;
  boolean byExposure;
  Length grace = Length.ZERO;
  Length lag = Length.ZERO;
  boolean past;
  boolean onTreatment;
  List<String> by = List.of();
  boolean byCause;
  List<Scale> scales = List.of();

  public Rules(boolean recurrent) {
    this.recurrent = recurrent;
  }

  /** The settings behind a design. */
  public static Rules of(Design design) {
    if (design instanceof Rules rules) {
      return rules;
    }
    throw new UsageException("Start a design from Design.firstEvents() or Design.recurrent().");
  }

  /** Whether the settings can only apply to dates. It decides for data that hold no time at all. */
  public boolean needsDates() {
    return inclusive
        || (from != null && from.dated())
        || (to != null && to.dated())
        || scales.stream().anyMatch(scale -> scale.breaks().map(Breaks::dated).orElse(true));
  }

  private Rules with(Consumer<Rules> change) {
    try {
      Rules copy = (Rules) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static Bound bound(double time) {
    if (!Double.isFinite(time)) {
      throw new UsageException("The ends of the study window must be finite.");
    }
    return new Bound(time, false);
  }

  /** The same settings, with risk resuming after each event. */
  public Rules resuming() {
    return with(copy -> copy.recurrent = true);
  }

  @Override
  public Rules timeUnit(Unit unit) {
    return with(copy -> copy.timeUnit = unit);
  }

  @Override
  public Rules inclusive() {
    return with(copy -> copy.inclusive = true);
  }

  @Override
  public Rules from(LocalDate firstDay) {
    return with(copy -> copy.from = new Bound((double) firstDay.toEpochDay(), true));
  }

  @Override
  public Rules from(double time) {
    return with(copy -> copy.from = bound(time));
  }

  @Override
  public Rules to(LocalDate lastDay) {
    return with(copy -> copy.to = new Bound((double) lastDay.toEpochDay(), true));
  }

  @Override
  public Rules to(double time) {
    return with(copy -> copy.to = bound(time));
  }

  @Override
  public Rules ages(double first, double until) {
    if (!(first >= 0 && until > first)) {
      throw new UsageException("Ages run from 0 or more up to a greater age, like 15:65.");
    }
    return with(
        copy -> {
          copy.youngest = first;
          copy.oldest = until;
        });
  }

  @Override
  public Rules runIn(Length length) {
    return with(copy -> copy.runIn = length);
  }

  @Override
  public Rules maxFollowup(Length length) {
    return with(copy -> copy.maxFollowup = length);
  }

  @Override
  public Rules washout(Length length) {
    return with(copy -> copy.washout = length);
  }

  @Override
  public Rules byExposure() {
    return with(copy -> copy.byExposure = true);
  }

  @Override
  public Rules grace(Length length) {
    return byExposure().with(copy -> copy.grace = length);
  }

  @Override
  public Rules lag(Length length) {
    return byExposure().with(copy -> copy.lag = length);
  }

  @Override
  public Rules past() {
    return byExposure().with(copy -> copy.past = true);
  }

  @Override
  public Rules onTreatment() {
    return byExposure().with(copy -> copy.onTreatment = true);
  }

  @Override
  public Rules by(String... attributes) {
    return with(copy -> copy.by = Stream.concat(by.stream(), Stream.of(attributes)).toList());
  }

  @Override
  public Rules byCause() {
    return with(copy -> copy.byCause = true);
  }

  @Override
  public Rules split(Scale scale) {
    if (scales.stream().anyMatch(other -> other.kind() == scale.kind())) {
      throw new UsageException(
          "Time is split by " + scale.kind() + " twice. List all of its breaks in one split.");
    }
    return with(
        copy -> {
          copy.scales = Stream.concat(scales.stream(), Stream.of(scale)).toList();
          copy.byExposure |= scale.kind() == Scale.Kind.CUMULATIVE;
        });
  }
}
