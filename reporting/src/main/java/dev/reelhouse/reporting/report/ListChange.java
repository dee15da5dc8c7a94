package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import java.util.Locale;

/**
 * How much the users' lists differ between two versions of user_recs, without the explored places.
 *
 * @param users the number of users who have a list in both
 * @param places the number of places in their later lists
 * @param newPlaces how many of those hold an item that is nowhere in the user's earlier list
 * @param newFirsts the number of users whose first item differs
 * @param sampled whether the numbers are those of a sample of the users
 */
public record ListChange(long users, long places, long newPlaces, long newFirsts, boolean sampled) {
  /** Reads each version once, in bounded memory. Needs no Spark. */
  public static ListChange between(Snapshot before, Snapshot after) {
    ListSample lists = ListSample.suiting(before, after);
    ListPlace.each(after, lists::add);
    return lists.changeSince(before);
  }

  public double shareOfPlaces() {
    return (double) newPlaces / places;
  }

  public double shareOfFirsts() {
    return (double) newFirsts / users;
  }

  /** Returns the change as a sentence. */
  public String describe() {
    if (users == 0) {
      return "No user has a list in both runs.";
    }
    return String.format(
        Locale.ROOT,
        "%.1f%% of the places in the lists hold a new item, and the first item changed for %,d of"
            + " %s %s with a list in both runs (%.1f%%).",
        100 * shareOfPlaces(),
        newFirsts,
        sampled ? "a sample of" : "the",
        Wording.count(users, "user"),
        100 * shareOfFirsts());
  }
}
