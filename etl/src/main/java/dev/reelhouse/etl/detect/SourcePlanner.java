package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.ExtraColumns;
import dev.reelhouse.etl.detect.layout.Head;
import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.detect.layout.LayoutDetector;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.plan.Notation;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NullType;
import org.jspecify.annotations.Nullable;

/** Makes the plan of one source, whose table is known. */
final class SourcePlanner {
  private final Heads heads;
  private final Readers readers;
  private final Table table;
  private final Candidate candidate;
  private final Optional<KeptPlan> kept;
  private final ReadOptions options;
  private final JsonKeys jsonKeys;

  /** The plan of the first file with each format and schema, reused for later such files. */
  private final Map<List<Object>, FilePlan> plansBySchema = new HashMap<>();

  /** A plan, and the ids that its sample shows to be text. */
  record Planned(SourcePlan plan, Set<KeyTable> textIds) {}

  SourcePlanner(Heads heads, Readers readers, Table table, Candidate candidate) {
    this.heads = heads;
    this.readers = readers;
    this.table = table;
    this.candidate = candidate;
    this.kept = heads.start(candidate).kept();
    this.options = heads.of(candidate).options();
    this.jsonKeys = new JsonKeys(heads, readers, kept.flatMap(plan -> plan.options().charset()));
  }

  Planned plan(String name) throws IOException {
    // A file of the wrong kind is refused before all of it is read.
    heads.of(candidate).detect(table);
    FilePlan largest = plan(candidate.largest(), null);
    requireSameIds(largest.columns());
    List<FilePlan> files = new ArrayList<>();
    Map<String, Long> rowsByName = new HashMap<>();
    for (InputFile file : candidate.files()) {
      // A job with more tasks than rows leaves empty parts.
      if (file.equals(candidate.largest()) || !file.start().isEmpty()) {
        FilePlan own = file.equals(candidate.largest()) ? largest : plan(file, largest);
        long before =
            own.file().format().isColumnar()
                ? rowsByName.merge(file.name(), own.file().lines(), Long::sum) - own.file().lines()
                : 0;
        files.add(
            new FilePlan(
                own.file().after(before),
                own.layout(),
                allColumns(own, file),
                List.copyOf(file.partitions().values())));
      }
    }
    Map<Field, FilePlan> lookups = new EnumMap<>(Field.class);
    for (Map.Entry<Field, Inventory.Lookup> lookup : candidate.lookups().entrySet()) {
      Contents.Content content = heads.content(lookup.getValue().file());
      StoredFile stored =
          jsonKeys.addTo(
              content.stored(Optional.empty()), List.of(lookup.getValue().file()), false);
      Layout layout =
          new LayoutDetector(
                  content.head(), heads.options().plus(lookup.getValue().columns().asOption()))
              .detect(Table.MOVIES);
      lookups.put(lookup.getKey(), new FilePlan(stored, layout, layout.columns(), List.of()));
    }
    Notations notations = new Notations(name, files, sample(files), heads.options(), options);
    Optional<Boolean> decimalComma = notations.decimalComma();
    Notation notation = notations.notation(decimalComma.orElse(false));
    return new Planned(
        new SourcePlan(
            name,
            table,
            files,
            notation,
            lookups,
            keep(largest, files, notation.times(), decimalComma),
            kept.isPresent()),
        Arrays.stream(KeyTable.values())
            .filter(
                ids ->
                    IdCounts.areText(notations.cells(Field.idOf(ids)))
                        || options.textIds().orElse(Set.of()).contains(ids))
            .collect(Collectors.toSet()));
  }

  /** Returns a file's columns with those of its partition folders, and with its attributes. */
  private Columns allColumns(FilePlan own, InputFile file) {
    List<DataType> types = table.hasAttributes() ? Readers.types(own.file()) : List.of();
    return ExtraColumns.withAttributes(
        ExtraColumns.withPartitions(own.columns(), file.partitions(), options),
        own.layout().columns(),
        i -> i >= types.size() || !(types.get(i) instanceof NullType),
        options);
  }

  private FilePlan plan(InputFile file, @Nullable FilePlan largest) throws IOException {
    Contents.Content content = heads.content(file);
    StoredFile stored = content.stored(kept.flatMap(plan -> plan.options().charset()));
    if (stored.format() == Format.BLOCKS && table != Table.RATINGS) {
      throw new Undecided(
              file.name(), "it holds blocks of ratings, not " + table, "Rename it to ratings")
          .suggest(ReadOptions.of(ReadOptions.TABLE, Table.RATINGS), "");
    }
    FilePlan first = plansBySchema.get(List.of(stored.format(), stored.schema()));
    if (first != null && stored.format() != Format.TEXT) {
      return new FilePlan(
          stored.withKeys(first.file().keys()), first.layout(), first.columns(), List.of());
    }
    stored = jsonKeys.addTo(stored, candidate.files(), table.hasAttributes());
    Head head =
        stored.format() == Format.JSON
            ? Head.ofCells(file, stored.keys(), readers.first(stored, Head.LINES))
            : content.head();
    LayoutDetector detector = heads.start(candidate.name(), head).detector();
    // A part with few rows could fit another column order, so prefer that of the largest part.
    if (largest != null
        && !largest.layout().headed()
        && Header.given(options, table).isEmpty()
        && !largest.columns().has(Field.GENRE_FLAG)
        && detector.byHeader(Optional.of(table)).isEmpty()) {
      LayoutDetector alike =
          new LayoutDetector(head, options.plus(largest.layout().columns().asOption()));
      detector = alike.fitsWell(table) ? alike : detector;
    }
    FilePlan plan =
        new FilePlan(stored, detector.detect(table), detector.columns(table), List.of());
    plansBySchema.put(List.of(stored.format(), stored.schema()), plan);
    return plan;
  }

  /** Samples the rows. If no loaded column holds strings, the first rows do, which saves a scan. */
  private List<Readers.Sampled> sample(List<FilePlan> files) throws IOException {
    if (plansBySchema.size() == 1 && files.get(0).file().format().isColumnar()) {
      List<RawRow> rows = heads.content(candidate.largest()).firstRows();
      Columns columns = files.get(0).columns();
      if (IntStream.range(0, columns.width())
          .filter(i -> columns.fields().get(i) != Field.IGNORED)
          .allMatch(
              i -> rows.stream().noneMatch(row -> row.value(files.get(0), i) instanceof String))) {
        return rows.stream().map(row -> new Readers.Sampled(0, row)).toList();
      }
    }
    return readers.sample(files);
  }

  /** Refuses to switch an id to another column that the last load also had but did not use. */
  private void requireSameIds(Columns columns) {
    for (KeptPlan plan :
        heads
            .plansOf(candidate.name())
            .filter(one -> kept.isEmpty() && one.table() == table)
            .toList()) {
      for (ReadOptions.Mapping id : plan.options().mappings()) {
        String now = columns.nameOf(id.field());
        if (id.field().isId()
            && !now.equalsIgnoreCase(id.column())
            && plan.header().contains(now)
            && !heads.options().maps(id.field())
            && Header.given(options).isEmpty()) {
          throw new Undecided(
                  candidate.largest().name(),
                  "its last load had the "
                      + id.field().column()
                      + " in "
                      + Wording.quote(id.column())
                      + ", and its columns have changed",
                  "Export it as before")
              .suggest(ReadOptions.NONE.withMap(id.field(), id.column()), "to go on with that")
              .suggest(ReadOptions.NONE.withMap(id.field(), now), "if those are the ids now");
        }
      }
    }
  }

  /** Returns the plan to save: the options given for this source, and what was detected. */
  private KeptPlan keep(
      FilePlan largest, List<FilePlan> files, TimeFormat times, Optional<Boolean> decimalComma) {
    ReadOptions keep = ReadOptions.of(ReadOptions.TABLE, table);
    Columns columns =
        files.stream()
            .filter(file -> file.file().path().equals(largest.file().path()))
            .findFirst()
            .orElse(largest)
            .columns();
    keep = keep.plus(columnOptions(largest.layout(), columns));
    Optional<String> charset =
        Optional.of(largest.file().encoding().charset())
            .filter(
                name -> !name.isEmpty() && heads.content(candidate.largest()).hasPlainEncoding());
    boolean isOrder = times == TimeFormat.Named.DAY_FIRST || times == TimeFormat.Named.MONTH_FIRST;
    keep =
        keep.with(ReadOptions.SEPARATOR, options.get(ReadOptions.SEPARATOR))
            .with(
                ReadOptions.ENCODING,
                charset.or(() -> kept.flatMap(plan -> plan.options().get(ReadOptions.ENCODING))))
            .with(
                ReadOptions.DATE_FORMAT,
                isOrder ? Optional.of(times.toString()) : options.get(ReadOptions.DATE_FORMAT))
            .with(ReadOptions.DECIMAL_MARK, decimalComma.map(comma -> comma ? "comma" : "point"));
    if (table == Table.RATINGS) {
      keep =
          options.all(ReadOptions.NO_RATING).stream()
              .map(value -> ReadOptions.of(ReadOptions.NO_RATING, value.strip()))
              .reduce(keep, ReadOptions::plus)
              .with(ReadOptions.RATING_SCALE, options.get(ReadOptions.RATING_SCALE));
    }
    return new KeptPlan(
        KeptPlan.sourceOf(candidate.name()),
        table,
        new LayoutDetector(heads.content(candidate.largest()).head(), keep).header(table),
        keep);
  }

  /** Returns the options that pin each field to its current column. */
  private ReadOptions columnOptions(Layout layout, Columns columns) {
    ReadOptions keep = ReadOptions.NONE;
    if (layout.headed()) {
      for (Field field : table.fields()) {
        keep = columns.has(field) ? keep.withMap(field, columns.nameOf(field)) : keep;
      }
    } else if (columns.has(Field.ATTRIBUTE) && Header.given(options, table).isPresent()) {
      keep = keep.with(ReadOptions.COLUMNS, String.join(",", layout.columns().names()));
    } else if (!columns.has(Field.GENRE_FLAG) && layout.columns().suffice()) {
      keep = keep.plus(layout.columns().asOption());
    }
    for (ReadOptions.Mapping mapping : options.mappings()) {
      keep =
          mapping.leavesOut() && !columns.has(mapping.field())
              ? keep.withMap(mapping.field(), "-")
              : keep;
    }
    return keep;
  }
}
