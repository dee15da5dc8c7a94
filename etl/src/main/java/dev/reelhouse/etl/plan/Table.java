package dev.reelhouse.etl.plan;

import static dev.reelhouse.etl.plan.Field.ACTORS;
import static dev.reelhouse.etl.plan.Field.AGE;
import static dev.reelhouse.etl.plan.Field.DESCRIPTION;
import static dev.reelhouse.etl.plan.Field.DIRECTORS;
import static dev.reelhouse.etl.plan.Field.GENDER;
import static dev.reelhouse.etl.plan.Field.GENRES;
import static dev.reelhouse.etl.plan.Field.IMDB_ID;
import static dev.reelhouse.etl.plan.Field.ISSUED;
import static dev.reelhouse.etl.plan.Field.LANGUAGES;
import static dev.reelhouse.etl.plan.Field.MOVIE_ID;
import static dev.reelhouse.etl.plan.Field.OCCUPATION;
import static dev.reelhouse.etl.plan.Field.RATING;
import static dev.reelhouse.etl.plan.Field.RUNTIME;
import static dev.reelhouse.etl.plan.Field.SHOT;
import static dev.reelhouse.etl.plan.Field.TAG;
import static dev.reelhouse.etl.plan.Field.TIMESTAMP;
import static dev.reelhouse.etl.plan.Field.TITLE;
import static dev.reelhouse.etl.plan.Field.TMDB_ID;
import static dev.reelhouse.etl.plan.Field.USER_ID;
import static dev.reelhouse.etl.plan.Field.YEAR;
import static dev.reelhouse.etl.plan.Field.ZIP_CODE;

import dev.reelhouse.etl.file.Refusals;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A base table that files are loaded into. If a header fits several, the first one wins. */
public enum Table {
  RATINGS,
  TAGS,
  EVENTS,
  MOVIES,
  LINKS,
  USERS;

  public static Table parse(String name) {
    return Arrays.stream(values())
        .filter(table -> table.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusals.option(
                    "--table", name, "one of ratings, events, movies, links, tags and users"));
  }

  /** Returns the fields of a row, in the order of the table's columns. */
  public List<Field> fields() {
    return switch (this) {
      case RATINGS -> List.of(USER_ID, MOVIE_ID, RATING, TIMESTAMP);
      case TAGS -> List.of(USER_ID, MOVIE_ID, TAG, TIMESTAMP);
      case EVENTS -> List.of(USER_ID, MOVIE_ID, Field.WEIGHT, TIMESTAMP, Field.KIND);
      case MOVIES ->
          List.of(
              MOVIE_ID,
              TITLE,
              GENRES,
              YEAR,
              DESCRIPTION,
              RUNTIME,
              ISSUED,
              SHOT,
              LANGUAGES,
              ACTORS,
              DIRECTORS);
      case LINKS -> List.of(MOVIE_ID, IMDB_ID, TMDB_ID);
      case USERS -> List.of(USER_ID, GENDER, AGE, OCCUPATION, ZIP_CODE);
    };
  }

  /** Returns the fields to parse. Movies add the IMDb and TMDB ids, for matching against links. */
  public List<Field> parsedFields() {
    List<Field> more =
        switch (this) {
          case MOVIES -> List.of(IMDB_ID, TMDB_ID, Field.ATTRIBUTE);
          case USERS -> List.of(Field.ATTRIBUTE);
          default -> List.of();
        };
    return Stream.concat(fields().stream(), more.stream()).toList();
  }

  /** Returns whether the other columns of its files are kept, as attributes. */
  public boolean hasAttributes() {
    return this == MOVIES || this == USERS;
  }

  /**
   * Returns the leading fields that every row needs. A catalogue may still have no title column.
   */
  public List<Field> required() {
    return fields()
        .subList(
            0,
            switch (this) {
              case RATINGS, TAGS -> 3;
              case MOVIES, EVENTS -> 2;
              case LINKS, USERS -> 1;
            });
  }

  /** Returns the leading fields that are unique to a row; empty for tags and events. */
  public List<Field> key() {
    return fields()
        .subList(
            0,
            switch (this) {
              case RATINGS -> 2;
              case MOVIES, LINKS, USERS -> 1;
              case TAGS, EVENTS -> 0;
            });
  }

  /** Returns the fields that identify a duplicate row: the key, or all fields if there is none. */
  public List<Field> identity() {
    return key().isEmpty() ? fields() : key();
  }

  /** Returns the column orders accepted in a file with no header, the most common first. */
  public List<Columns> headerlessForms() {
    return switch (this) {
      case RATINGS, TAGS -> List.of(Columns.of(this, fields()), Columns.of(this, required()));
      case EVENTS ->
          List.of(
              form(USER_ID, MOVIE_ID, TIMESTAMP),
              form(USER_ID, MOVIE_ID, Field.WEIGHT, TIMESTAMP),
              form(USER_ID, MOVIE_ID, Field.WEIGHT),
              Columns.of(this, required()));
      case MOVIES ->
          List.of(
              form(MOVIE_ID, TITLE, GENRES),
              form(MOVIE_ID, TITLE),
              form(MOVIE_ID, YEAR, TITLE),
              form(
                  MOVIE_ID,
                  TITLE,
                  DESCRIPTION,
                  RUNTIME,
                  ISSUED,
                  SHOT,
                  LANGUAGES,
                  GENRES,
                  ACTORS,
                  DIRECTORS),
              form(MOVIE_ID, TITLE, ISSUED, Field.IGNORED, Field.IGNORED).withGenreFlags());
      case LINKS -> List.of(Columns.of(this, fields()), form(MOVIE_ID, IMDB_ID));
      case USERS ->
          List.of(
              Columns.of(this, fields()),
              form(USER_ID, AGE, GENDER, OCCUPATION, ZIP_CODE),
              // MovieTweetings gives each user only a Twitter id.
              form(USER_ID, Field.IGNORED));
    };
  }

  /** Returns whether this is ratings or events, which models are trained on. */
  public boolean isFeedback() {
    return this == RATINGS || this == EVENTS;
  }

  /** Returns the singular name, such as "rating". */
  public String singular() {
    return toString().substring(0, name().length() - 1);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private Columns form(Field... fields) {
    return Columns.of(this, List.of(fields));
  }
}
