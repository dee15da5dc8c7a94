package dev.reelhouse.etl.plan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How one file is read.
 *
 * @param columns the layout's columns, followed by one for each partition folder
 * @param partitionValues the values of the partition columns, which are the same in every row
 */
public record FilePlan(
    StoredFile file, Layout layout, Columns columns, List<String> partitionValues)
    implements Serializable {

  public String describe() {
    List<String> partitions = columns.names().subList(layout.columns().width(), columns.width());
    return Stream.of(
            file.encoding().description(),
            file.format() == Format.TEXT ? layout.separator().toString() : file.format().toString(),
            (file.format() != Format.TEXT ? "" : layout.headed() ? "header " : "no header, ")
                + columns.describe(),
            partitions.isEmpty() ? "" : "partitioned by " + String.join(" and ", partitions))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
