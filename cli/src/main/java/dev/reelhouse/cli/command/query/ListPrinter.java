package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.modeling.scoring.Catalogue;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints lists with their titles and reasons, by the ids of the loaded data. */
final class ListPrinter implements AutoCloseable {
  private final RowPrinter rows;
  private final boolean isTable;
  private final boolean hasOwner;
  private final boolean explores;
  private final Catalogue catalogue;
  private final OwnIds ids;

  /**
   * Prints the header.
   *
   * @param ownerColumn the first column, which says whose list a row is in; null for a single list
   * @param explores whether to mark the rows that are there for exploration
   * @param rated whether the data has ratings, and not only events
   */
  ListPrinter(
      FormatFlag format,
      PrintWriter out,
      @Nullable String ownerColumn,
      boolean explores,
      boolean rated,
      Catalogue catalogue,
      OwnIds ids) {
    List<String> columns = new ArrayList<>(Stream.ofNullable(ownerColumn).toList());
    columns.addAll(List.of("place", "movieId", "title", "score"));
    columns.addAll(
        format.isTable()
            ? List.of(rated ? "because you rated" : "because of")
            : List.of("becauseMovieId", "becauseTitle"));
    if (explores) {
      columns.add("explored");
    }
    this.rows = format.printer(out, columns);
    this.isTable = format.isTable();
    this.hasOwner = ownerColumn != null;
    this.explores = explores;
    this.catalogue = catalogue;
    this.ids = ids;
  }

  void print(ListMaker.Answer answer) {
    int place = 0;
    for (Suggestion entry : answer.list().entries()) {
      List<@Nullable Object> cells = new ArrayList<>();
      if (hasOwner) {
        cells.add(answer.owner());
      }
      cells.add(++place);
      cells.add(ids.shown(KeyTable.MOVIES, entry.movieId()));
      cells.add(catalogue.title(entry.movieId()));
      cells.add((float) entry.score());
      addReason(cells, entry.becauseMovieId());
      if (explores) {
        cells.add(answer.list().explored().contains(entry.movieId()));
      }
      rows.row(cells.toArray());
    }
  }

  @Override
  public void close() {
    rows.close();
  }

  private void addReason(List<@Nullable Object> cells, @Nullable Long reason) {
    String title = reason == null ? null : catalogue.title(reason);
    Object id = reason == null ? null : ids.shown(KeyTable.MOVIES, reason);
    if (isTable) {
      cells.add(reason == null ? "-" : Objects.toString(title, "movie " + id));
    } else {
      cells.add(id);
      cells.add(title);
    }
  }
}
