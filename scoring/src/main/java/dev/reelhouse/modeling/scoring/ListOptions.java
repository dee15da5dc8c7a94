package dev.reelhouse.modeling.scoring;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the stored lists, as {@code list_settings} holds them.
 *
 * @param eligible the rule of what may be listed, as a Spark SQL condition; null for none
 * @param length the places in a list
 * @param explore how many of a user's places go to movies with little or no history
 */
public record ListOptions(@Nullable String eligible, int length, int explore) {
  public static final String TABLE = "list_settings";
  public static final ListOptions DEFAULTS = new ListOptions(null, 10, 0);

  private static final int LONGEST = 1000;

  public ListOptions {
    if (length < 1 || length > LONGEST) {
      throw new RefusedException(
          Wording.wrongOption(
              "--list-length", String.valueOf(length), "a number from 1 to " + LONGEST));
    }
    if (explore < 0 || explore > length) {
      throw new RefusedException(
          Wording.wrongOption(
              "--explore",
              String.valueOf(explore),
              "a number from 0 to the length of the lists, " + length));
    }
  }

  /** Returns the settings of the published lists, or the defaults if there are none. */
  public static ListOptions of(Snapshot snapshot) {
    List<ListOptions> rows = new ArrayList<>();
    if (snapshot.tables().containsKey(TABLE)) {
      snapshot.scan(
          TABLE,
          row ->
              rows.add(
                  new ListOptions(
                      row.getFieldRepetitionCount("eligible") == 0
                          ? null
                          : row.getString("eligible", 0),
                      row.getInteger("listLength", 0),
                      row.getInteger("explore", 0))));
    }
    return rows.isEmpty() ? DEFAULTS : rows.get(0);
  }

  /**
   * Returns these options with the rule that is in force. If they have none, the published rule
   * stays, since a command that forgot it must not list what it forbids. The rule "true" lifts it.
   */
  public ListOptions after(ListOptions published) {
    String rule = eligible == null ? published.eligible : eligible.strip();
    return new ListOptions("true".equalsIgnoreCase(rule) ? null : rule, length, explore);
  }
}
