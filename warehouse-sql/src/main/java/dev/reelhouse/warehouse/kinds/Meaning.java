package dev.reelhouse.warehouse.kinds;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.lang3.math.NumberUtils;

/** What a kind of event means: a strength of interest, nothing, or that its movie is excluded. */
public record Meaning(double strength, boolean excludes) {
  static final Meaning INTEREST = new Meaning(1, false);

  private static final Meaning IGNORE = new Meaning(0, false);
  private static final Meaning EXCLUDE = new Meaning(0, true);
  private static final double MOST_STRENGTH = 1000;

  /**
   * The words that have one usual meaning. Those that could have either, such as skip, unlike and
   * rate, are absent on purpose. The strengths are set by judgement.
   */
  private static final Map<Meaning, String> COMMON =
      Map.of(
          IGNORE,
          "impression show shown display exposure expose serve recommend viewitemlist",
          EXCLUDE,
          "dislike thumbsdown thumbdown downvote notinterested hide hidden block hate",
          INTEREST,
          "view click tap open visit read play watch listen stream start pv pageview"
              + " detailview productview itemview viewitem selectitem",
          new Meaning(2, false),
          "cart addtocart addcart wishlist addtowishlist watchlist addtowatchlist addtolist"
              + " bookmark save share download",
          new Meaning(3, false),
          "like love thumbsup thumbup upvote favorite favourite fav star follow subscribe"
              + " complete finish",
          new Meaning(5, false),
          "purchase buy bought order transaction checkout rent conversion");

  /** Returns the meaning of a common word, which may have separators and end in s, d or ed. */
  static Optional<Meaning> ofCommonWord(String kind) {
    String word = kind.replaceAll("[ _.-]", "");
    return COMMON.entrySet().stream()
        .filter(words -> word.matches("(" + words.getValue().replace(' ', '|') + ")(s|d|ed)?"))
        .map(Map.Entry::getKey)
        .findAny();
  }

  /** Parses the entries of {@code --event-kinds}, each of the form KIND=MEANING. */
  public static Map<String, Meaning> parse(List<String> entries) {
    Map<String, Meaning> meanings = new TreeMap<>();
    for (String entry : entries) {
      int equals = entry.lastIndexOf('=');
      String kind = entry.substring(0, Math.max(0, equals)).strip().toLowerCase(Locale.ROOT);
      Meaning meaning =
          parse(entry.substring(equals + 1).strip().toLowerCase(Locale.ROOT))
              .filter(any -> !kind.isEmpty())
              .orElseThrow(
                  () ->
                      new RefusedException(
                          Wording.wrongOption(
                              "--event-kinds",
                              entry,
                              "KIND=MEANING, where the meaning is ignore, exclude or a strength from 0 to 1000, as in play=1,like=3")));
      if (!meanings.computeIfAbsent(kind, first -> meaning).equals(meaning)) {
        throw new RefusedException(
            "Cannot use --event-kinds: it gives "
                + Wording.quote(kind)
                + " two meanings. Keep one.");
      }
    }
    return meanings;
  }

  private static Optional<Meaning> parse(String text) {
    return switch (text) {
      case "ignore" -> Optional.of(IGNORE);
      case "exclude" -> Optional.of(EXCLUDE);
      default ->
          Optional.of(NumberUtils.toDouble(text, -1))
              .filter(strength -> strength >= 0 && strength <= MOST_STRENGTH)
              .map(strength -> new Meaning(strength, false));
    };
  }
}
