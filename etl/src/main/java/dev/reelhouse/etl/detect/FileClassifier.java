package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.detect.layout.LayoutDetector;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Assigns files to tables. In a folder or an archive, the first rule that applies decides: the
 * source's last load, the file's name, {@code --columns}, its header, and then its values.
 *
 * <p>A name that only mentions a table, such as ml_ratings-2024.csv, counts if the content agrees.
 * Values alone decide only for a single file, or for the ratings or events of a folder in which the
 * other rules find none. Unassigned files are listed as skipped.
 */
final class FileClassifier {
  private final String inputName;
  private final List<InputFile> files;
  private final ReadOptions options;
  private final Heads heads;
  private final Map<Table, List<Candidate>> claims = new EnumMap<>(Table.class);

  FileClassifier(String inputName, List<InputFile> files, Heads heads) {
    this.inputName = inputName;
    this.files = files;
    this.options = heads.options();
    this.heads = heads;
  }

  /** Classifies the files of a folder or an archive. The result may have no tables. */
  Inventory classify() {
    List<Candidate> all = PartFiles.group(inputName, files, heads);
    if (all.size() == 1 && isWholeInput(all.get(0))) {
      return classifyAsOneTable(all.get(0));
    }
    LookupFiles lookups = new LookupFiles(heads, all);
    lookups
        .sharedItemColumn()
        .ifPresent(name -> heads.assume(ReadOptions.NONE.withMap(Field.MOVIE_ID, name)));
    List<Candidate> left = new ArrayList<>(all);
    left.removeIf(lookups::namesTags);
    claim(left, candidate -> heads.keptTable(candidate).or(() -> byName(candidate)));
    claim(left, this::byGivenColumns);
    AttributeFiles attributes = new AttributeFiles(heads, all);
    claim(left, candidate -> attributes.byName(candidate, Table.USERS));
    claim(left, candidate -> heads.header(candidate).map(Columns::table));
    claim(
        left,
        candidate ->
            heads
                .ifReadable(candidate)
                .filter(LayoutDetector::isUntitledCatalogue)
                .map(head -> Table.MOVIES));
    claim(left, candidate -> attributes.byName(candidate, Table.MOVIES));
    List<Candidate> unassigned = List.copyOf(left);
    claim(left, candidate -> attributes.asOnlyUsers(candidate, unassigned));
    boolean hasArchive = files.stream().map(InputFile::name).anyMatch(FileNames::isArchive);
    if (claims.keySet().stream().noneMatch(Table::isFeedback) && !hasArchive) {
      claim(left, this::asOnlyFeedback);
    }
    if (claims.isEmpty() && !hasArchive && all.size() == 1) {
      return classifyAsOneTable(all.get(0));
    }
    if (wantsRatingsAsEvents()
        && claims.containsKey(Table.RATINGS)
        && !claims.containsKey(Table.EVENTS)) {
      claims.put(Table.EVENTS, claims.remove(Table.RATINGS));
    }
    Map<Table, List<Candidate>> tables = choose(lookups);
    return inventory(
        tables, options.table().isEmpty() && tables.keySet().stream().anyMatch(Table::isFeedback));
  }

  /** Classifies a single file, or the part files of one table. */
  Inventory classifyAsOneTable(Candidate all) {
    String name = all.name().isEmpty() ? inputName : all.name();
    Table table =
        options
            .table()
            .or(() -> heads.keptTable(all))
            .or(
                () ->
                    FileNames.exactly(name)
                        .filter(named -> named != Table.RATINGS || !wantsRatingsAsEvents()))
            .or(() -> Header.given(options).stream().map(Columns::table).findFirst())
            .orElseGet(() -> byContent(new Candidate(name, all.files())));
    return inventory(Map.of(table, List.of(all)), false);
  }

  /**
   * Returns whether the only candidate is a single table rather than a data set with one file: it
   * is the input's own part files, or the options name its table.
   */
  private boolean isWholeInput(Candidate only) {
    return only.name().isEmpty()
        || options.table().isPresent()
        || (!Header.given(options).isEmpty() && FileNames.loosely(only.name()).isEmpty());
  }

  private Table byContent(Candidate candidate) {
    LayoutDetector head = heads.of(candidate);
    Optional<Table> hint = FileNames.loosely(candidate.name());
    AttributeFiles attributes = new AttributeFiles(heads, List.of(candidate));
    Table table =
        attributes
            .byName(candidate, Table.USERS)
            .or(
                () ->
                    head.byHeader(hint.filter(named -> !wantsRatingsAsEvents()))
                        .map(Columns::table))
            .or(() -> hint.filter(head::fits))
            .or(() -> Optional.of(Table.MOVIES).filter(movies -> head.isUntitledCatalogue()))
            .or(() -> attributes.byName(candidate, Table.MOVIES))
            .or(() -> attributes.byContent(candidate))
            .or(head::byValues)
            .or(() -> asOnlyFeedback(candidate))
            .orElseThrow(head::noTable);
    requireNoUnnamedRatings(table, candidate);
    return table;
  }

  /**
   * Assigns the candidates that a rule recognises, and removes them from {@code left}. A table that
   * an earlier rule has filled takes no more, except events.
   */
  private void claim(List<Candidate> left, Function<Candidate, Optional<Table>> rule) {
    Set<Table> filled = Set.copyOf(claims.keySet());
    left.removeIf(
        candidate -> {
          Optional<Table> table = rule.apply(candidate);
          table
              .filter(found -> found == Table.EVENTS || !filled.contains(found))
              .ifPresent(
                  found ->
                      claims.computeIfAbsent(found, first -> new ArrayList<>()).add(candidate));
          return table.isPresent();
        });
  }

  /**
   * Returns the table that the file's name indicates. A name that only mentions a table counts if
   * the content agrees.
   */
  private Optional<Table> byName(Candidate candidate) {
    Optional<Table> exact = FileNames.exactly(candidate.name());
    Optional<Table> loose = exact.or(() -> FileNames.loosely(candidate.name()));
    if (loose.isEmpty() || (exact.isPresent() && FileNames.isTextOrParquet(candidate.name()))) {
      return exact;
    }
    // An unreadable ratings-2024.csv must be refused, not skipped as if there were no ratings.
    boolean mustBeRead =
        loose.get() == Table.RATINGS && FileNames.isTextOrParquet(candidate.name());
    return (mustBeRead ? Optional.of(heads.of(candidate)) : heads.ifReadable(candidate))
        .flatMap(
            head -> head.byHeader(loose).map(Columns::table).or(() -> loose.filter(head::fits)))
        .filter(table -> table == loose.get());
  }

  private Optional<Table> byGivenColumns(Candidate candidate) {
    return Header.given(options).stream()
        .map(Columns::table)
        .filter(table -> !claims.containsKey(table) || table.isFeedback())
        .filter(
            table ->
                heads
                    .header(candidate)
                    .map(
                        own ->
                            own.table() == table
                                || (own.table().isFeedback() && table.isFeedback()))
                    .orElse(true))
        .filter(
            table -> heads.ifReadable(candidate).filter(head -> head.fitsWell(table)).isPresent())
        .findFirst();
  }

  /**
   * Returns ratings or events for a file that might hold them. It is used when no other file does,
   * so that such a file is loaded or refused with a reason rather than skipped.
   */
  private Optional<Table> asOnlyFeedback(Candidate candidate) {
    List<String> names = heads.firstCells(candidate);
    Columns header = Header.read(Table.RATINGS, names);
    return heads
        .ifReadable(candidate)
        .filter(head -> head.wideLayout().isEmpty())
        .flatMap(LayoutDetector::byValues)
        .filter(Table::isFeedback)
        .or(() -> FileNames.loosely(candidate.name()).filter(Table::isFeedback))
        .or(
            () ->
                Optional.of(Table.RATINGS)
                    .filter(
                        table ->
                            (names.size() > 2 && header.has(Field.USER_ID))
                                || heads
                                    .ifReadable(candidate)
                                    .flatMap(LayoutDetector::wideLayout)
                                    .isPresent()));
  }

  private Map<Table, List<Candidate>> choose(LookupFiles lookups) {
    SourceChoice choice = new SourceChoice(inputName, heads);
    Map<Table, List<Candidate>> tables = new EnumMap<>(Table.class);
    claims.forEach(
        (table, candidates) -> {
          if (options.table().map(table::equals).orElse(true)) {
            Optional<String> item =
                tables.entrySet().stream()
                    .filter(chosen -> chosen.getKey().isFeedback())
                    .map(chosen -> choice.item(chosen.getValue().get(0)))
                    .findFirst();
            if (item.isEmpty()) {
              candidates.forEach(candidate -> requireNoUnnamedRatings(table, candidate));
            }
            List<Candidate> whole =
                candidates.stream().flatMap(one -> lookups.attach(table, one).stream()).toList();
            Optional.of(choice.choose(table, whole, item))
                .filter(chosen -> !chosen.isEmpty())
                .ifPresent(chosen -> tables.put(table, chosen));
          }
        });
    return tables;
  }

  private void requireNoUnnamedRatings(Table table, Candidate candidate) {
    if (table == Table.EVENTS && !FileNames.loosely(candidate.name()).equals(Optional.of(table))) {
      heads.of(candidate).requireNoRatings();
    }
  }

  private boolean wantsRatingsAsEvents() {
    return (Header.given(options, Table.EVENTS).isPresent()
            && Header.given(options, Table.RATINGS).isEmpty())
        || (options.mappings().stream()
                .noneMatch(mapping -> mapping.field() == Field.RATING && !mapping.leavesOut())
            && (options.maps(Field.RATING) || options.maps(Field.WEIGHT)));
  }

  private Inventory inventory(Map<Table, List<Candidate>> tables, boolean isDataSet) {
    Set<InputFile> used = new HashSet<>();
    for (Candidate candidate : tables.values().stream().flatMap(List::stream).toList()) {
      used.addAll(candidate.files());
      candidate.lookups().values().forEach(lookup -> used.add(lookup.file()));
    }
    List<String> skipped =
        files.stream().filter(file -> !used.contains(file)).map(InputFile::name).toList();
    return new Inventory(tables, skipped, isDataSet);
  }
}
