package dev.reelhouse.etl.value;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An inclusive range of ratings, such as the scale outside which a rating is rejected. */
public record RatingRange(double low, double high) implements Serializable {
  public static final int WIDEST = 100;

  /** The upper ends of the usual scales. Each starts at 0, or is symmetric around 0. */
  static final List<Integer> TOPS = List.of(5, 10, 20, WIDEST);

  private static final Pattern RANGE =
      Pattern.compile("(-?\\d+(?:\\.\\d+)?) *(?:-|\\.\\.|:|,|to) *(-?\\d+(?:\\.\\d+)?)");

  /** Parses {@code --rating-scale}. */
  public static RatingRange parse(String option) {
    Matcher range = RANGE.matcher(option);
    if (range.matches()) {
      RatingRange scale =
          new RatingRange(Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)));
      if (scale.low < scale.high) {
        return scale;
      }
    }
    throw Refusals.option("--rating-scale", option, "the lowest and highest rating, such as 0.5-5");
  }

  /** Returns the narrowest usual scale that covers these ratings, or an exact fit if none does. */
  public static RatingRange covering(double lowest, double highest) {
    double size = Math.max(-lowest, highest);
    double top =
        TOPS.stream().mapToDouble(usual -> usual).filter(usual -> usual >= size).min().orElse(size);
    return new RatingRange(lowest < 0 ? -top : 0, top);
  }

  /** Formats the range as a value of {@code --rating-scale}. */
  public String asOption() {
    return Wording.plain(low) + ".." + Wording.plain(high);
  }

  public boolean holds(double rating) {
    return rating >= low && rating <= high;
  }

  @Override
  public String toString() {
    return Wording.plain(low) + " to " + Wording.plain(high);
  }
}
