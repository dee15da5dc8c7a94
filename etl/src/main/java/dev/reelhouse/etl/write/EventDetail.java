package dev.reelhouse.etl.write;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of an event was stored. An earlier load of the same file may have left out its column of
 * kinds, or that of minutes too, and an append has to recognise those events all the same.
 */
enum EventDetail {
  FULL,
  WITHOUT_KIND,
  WITHOUT_KIND_AND_WEIGHT;

  private static final int WEIGHT = Table.EVENTS.fields().indexOf(Field.WEIGHT);
  private static final int KIND = Table.EVENTS.fields().indexOf(Field.KIND);

  /** The values in which two events of one user, movie and time may differ. */
  record Values(double weight, @Nullable String kind) {}

  /** Returns the ways in which the batch's rows may be stored already, the fullest first. */
  static List<EventDetail> possibleFor(Batch batch) {
    boolean hasDetail =
        batch.sources().stream()
            .flatMap(source -> source.files().stream())
            .map(file -> file.columns())
            .anyMatch(
                columns -> columns.has(Field.KIND) || Field.isAmount(columns.nameOf(Field.WEIGHT)));
    return hasDetail ? List.of(values()) : List.of(FULL);
  }

  Values of(double weight, @Nullable String kind) {
    return new Values(this == WITHOUT_KIND_AND_WEIGHT ? 1 : weight, this == FULL ? kind : null);
  }

  /** The event's values are in the order of the table's columns. */
  Values of(@Nullable Object[] event) {
    return of((Double) requireNonNull(event[WEIGHT]), (String) event[KIND]);
  }
}
