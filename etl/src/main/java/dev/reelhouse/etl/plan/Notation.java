package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.value.TimeFormat;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * How a source writes its numbers, times and lists.
 *
 * @param commaLists the fields of people or languages whose items are separated by commas
 * @param wholeGenres the genres that have a comma or a slash in their name
 * @param description phrases that describe the notation in the summary
 */
public record Notation(
    TimeFormat times,
    boolean decimalComma,
    Set<Field> commaLists,
    Set<String> wholeGenres,
    List<String> description)
    implements Serializable {}
