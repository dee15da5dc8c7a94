package dev.reelhouse.etl.plan;

import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a column of an input file can mean, and the names that people give it. */
public enum Field {
  USER_ID(
      "userId",
      "user uid customerid custid reviewerid memberid visitorid listenerid playerid clientid"
          + " username customer reviewer userkey profileid viewerid subscriberid profile viewer subscriber"
          + " sessionid accountid"),
  MOVIE_ID("movieId", "itemid filmid movielensid mid iid productid movie item film moviekey"),
  RATING("rating", "ratings score stars rate preference value overall"),
  WEIGHT(
      "weight",
      "playcount count listencount clickcount viewcount purchasecount plays listens clicks views"
          + " purchases quantity qty frequency hours"),
  TIMESTAMP(
      "timestamp",
      "timestamps unixtimestamp unixtime timestampms epoch ts tstamp datetime ratedat taggedat"
          + " createdat date time unixreviewtime eventtime eventdate ratingdate daterated reviewdate"
          + " clickedat playedat viewedat purchasedat orderdate invoicedate"),
  KIND(
      "kind",
      "eventtype event eventname eventkind action actiontype actionname behavior behaviour"
          + " behaviortype behaviourtype interaction interactiontype activity activitytype"
          + " feedbacktype verb type"),
  TAG("tag", "tags keyword label tagid"),
  TITLE("title", "moviename name"),
  GENRES("genres", "genre categories category class"),
  YEAR("year", "releaseyear yearofpublication publicationyear originalpublicationyear startyear"),
  DESCRIPTION("description", "descri overview plot summary synopsis"),
  RUNTIME("runtime", "runtimeminutes duration timelong length"),
  ISSUED("issued", "issue releasedate released"),
  SHOT("shot", "shoot"),
  LANGUAGES("languages", "language"),
  ACTORS("actors", "actor cast starring actorname"),
  DIRECTORS("directors", "director directedby directorname"),
  IMDB_ID("imdbId", "imdb tconst"),
  TMDB_ID("tmdbId", "tmdb"),
  GENDER("gender", "sex"),
  AGE("age", "agegroup"),
  OCCUPATION("occupation", "job profession"),
  ZIP_CODE("zipCode", "zip postcode postalcode"),
  /** A column named after a genre that holds 0 or 1, as in MovieLens 100K. */
  GENRE_FLAG("genre flag", ""),
  /** This and the next five are the columns of a time that is given in parts. */
  TIME_YEAR("timestamp", ""),
  TIME_MONTH("timestamp", ""),
  TIME_DAY("timestamp", ""),
  TIME_HOUR("timestamp", ""),
  TIME_MINUTE("timestamp", ""),
  TIME_SECOND("timestamp", ""),
  /** Any other column of movies or users. In a parsed row it holds the list of all such cells. */
  ATTRIBUTE("-", ""),
  IGNORED("-", "");

  public static final List<Field> TIME_PARTS =
      List.of(TIME_YEAR, TIME_MONTH, TIME_DAY, TIME_HOUR, TIME_MINUTE, TIME_SECOND);

  /** Matches the names of columns that say how much of a movie was played. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "minutes|mins|eventvalue|(watch|play|view|listen)(ed|ing)?(minutes|mins|seconds|secs|hours)"
              + "|(minutes|mins|seconds|secs|ms|hours)(watched|played|viewed|listened)");

  private final String column;
  private final String otherNames;

  Field(String column, String otherNames) {
    this.column = column;
    this.otherNames = otherNames;
  }

  /** Returns the field whose warehouse column has this name, in any case. */
  public static Optional<Field> named(String column) {
    return Arrays.stream(values())
        .filter(field -> !field.otherNames.isEmpty() && field.column.equalsIgnoreCase(column))
        .findFirst();
  }

  /**
   * Returns whether a header's name is that of an amount, such as minutes, which is a log's weight.
   */
  public static boolean isAmount(String name) {
    return AMOUNT.matcher(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "")).matches();
  }

  public static Field idOf(KeyTable ids) {
    return ids == KeyTable.USERS ? USER_ID : MOVIE_ID;
  }

  /** Returns the column's name in the warehouse. */
  public String column() {
    return column;
  }

  /** Returns the accepted header names, lower case with no punctuation, the best match first. */
  public List<String> names() {
    return List.of((column.toLowerCase(Locale.ROOT) + " " + otherNames).strip().split(" ", -1));
  }

  public boolean isId() {
    return this == USER_ID || this == MOVIE_ID;
  }
}
