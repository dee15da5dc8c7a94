package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Separator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Recognises the rows of erased users. A task has its own, which remembers the recent answers. */
final class ForgottenRows {
  static final RowFault FAULT = new RowFault("the user was forgotten", Field.IGNORED, "");

  private static final int MOST_REMEMBERED = 200_000;

  private final Cleaning cleaning;
  private final boolean hasNone;
  private final Map<Object, Boolean> answers = new HashMap<>();

  ForgottenRows(Cleaning cleaning) {
    this.cleaning = cleaning;
    this.hasNone =
        cleaning.forgotten().isEmpty()
            || !cleaning.source().table().fields().contains(Field.USER_ID);
  }

  /** Returns whether a row of the source's file with this index is an erased user's. */
  boolean contains(RawRow row, int fileIndex, RowParser parser) {
    if (hasNone) {
      return false;
    }
    FilePlan file = cleaning.source().files().get(fileIndex);
    Object user =
        (row.fault() == null ? row : salvage(row, file))
            .value(file, file.columns().indexOf(Field.USER_ID));
    if (answers.size() >= MOST_REMEMBERED) {
      answers.clear();
    }
    return answers.computeIfAbsent(
        user, cell -> cleaning.forgotten().contains(parser.userKey(cell)));
  }

  /** Returns a row that could not be split into its columns with whatever cells can be made out. */
  private static RawRow salvage(RawRow row, FilePlan file) {
    String text = row.shown();
    List<String> cells;
    if (file.file().format() == Format.JSON) {
      cells = file.file().keys().stream().map(key -> jsonValue(text, key)).toList();
    } else if (file.file().format() == Format.BLOCKS) {
      cells = List.of("", StringUtils.substringBefore(text, ','));
    } else {
      // The cells of a workbook's row are shown with commas between them.
      Separator separator =
          file.layout().separator().isOfCells() ? new Separator(",") : file.layout().separator();
      Separator.Cells split = separator.split(text);
      cells =
          (split.quotes() == Separator.Quotes.UNCLOSED
                  ? separator.split(text.replace("\"", ""))
                  : split)
              .values();
    }
    return new RawRow(row.line(), text, cells, null);
  }

  /** Returns the first value of a key, such as user.id, in a text that is no whole JSON object. */
  private static String jsonValue(String text, String key) {
    String rest = text;
    for (String part : StringUtils.split(key, '.')) {
      Matcher name =
          Pattern.compile("[\"']" + Pattern.quote(part) + "[\"']\\s*:\\s*").matcher(rest);
      rest = name.find() ? rest.substring(name.end()) : "";
    }
    // MongoDB writes {"$oid": …} around a value.
    rest = rest.replaceFirst("^\\{\\s*\"\\$\\w+\"\\s*:\\s*", "");
    return rest.startsWith("\"") || rest.startsWith("'")
        ? StringUtils.substringBefore(rest.substring(1), rest.charAt(0))
        : CellText.trim(rest.split("[,}]", 2)[0]);
  }
}
