package dev.reelhouse.etl.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.file.ZipArchive;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Separator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Converts each sheet of an .xlsx file to delimited text, in which line numbers are the sheet's row
 * numbers. A formula gives its stored value.
 */
public final class Workbook {
  /** The most rows that a sheet of Excel has. */
  private static final int ROWS = 1 << 20;

  private static final Pattern LITERAL_IN_FORMAT = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

  private static final Pattern ISO_DATE_TYPE = Pattern.compile("(<(?:\\w+:)?c [^<>]*?)\\bt=\"d\"");
  private static final Pattern ISO_TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}\\.\\d{1,9})\\d*");

  private Workbook() {}

  /** Returns the visible, non-empty sheets as text files named "workbook/sheet". */
  public static List<InputFile> sheets(InputFile file, ZipArchive zip, Scratch scratch)
      throws IOException {
    List<InputFile> sheets = new ArrayList<>();
    try (InputStream bytes = new ByteArrayInputStream(zip.copy(Workbook::asTransitional));
        ReadableWorkbook book =
            Refusals.unlessDamaged(
                file.name(), () -> new ReadableWorkbook(bytes, new ReadingOptions(true, true)))) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          InputFile text =
              scratch.file(
                  file.name() + "/" + Objects.toString(sheet.getName(), "").replace('/', ' '),
                  out -> write(file, sheet, out));
          if (text.size() > 0) {
            sheets.add(text);
          }
        }
      }
    }
    if (sheets.isEmpty()) {
      throw Refusals.file(file.name(), "the workbook is empty", "Export it again");
    }
    return sheets;
  }

  /** Converts Strict Open XML, whose namespaces and date type fastexcel does not know. */
  private static String asTransitional(String xml) {
    return (xml.contains("t=\"d\"") ? ISO_DATE_TYPE.matcher(xml).replaceAll("$1t=\"str\"") : xml)
        .replace(
            "http://purl.oclc.org/ooxml/officeDocument/",
            "http://schemas.openxmlformats.org/officeDocument/2006/");
  }

  private static void write(InputFile file, Sheet sheet, OutputStream out) throws IOException {
    try (Stream<Row> stream = Refusals.unlessDamaged(file.name(), sheet::openStream)) {
      Iterator<Row> rows = stream.iterator();
      int number = 1;
      int width = 0;
      long written = 0;
      while (Refusals.unlessDamaged(file.name(), rows::hasNext)) {
        Row row = Refusals.unlessDamaged(file.name(), rows::next);
        List<String> cells = new ArrayList<>(Refusals.unlessDamaged(file.name(), () -> cells(row)));
        if (cells.isEmpty()) {
          continue;
        }
        if (row.getRowNum() < number || row.getRowNum() > ROWS) {
          throw Refusals.damaged(file.name(), new IOException("its rows are out of order"));
        }
        width = Math.max(width, cells.size());
        cells.addAll(Collections.nCopies(width - cells.size(), ""));
        // The byte-order mark wins over an --encoding that is meant for other files.
        String text =
            (written == 0 ? "\uFEFF" : "")
                + "\n".repeat(row.getRowNum() - number)
                + Separator.line(cells)
                + "\n";
        out.write(text.getBytes(UTF_8));
        written += text.length();
        Limits.checkUnpacked(file.name(), file.size(), written);
        number = row.getRowNum() + 1;
      }
    }
  }

  private static List<String> cells(Row row) {
    return CellText.withoutEmptyTail(
        row.stream().limit(Limits.COLUMNS + 1L).map(Workbook::text).toList());
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      String format =
          LITERAL_IN_FORMAT
              .matcher(Objects.toString(cell.getDataFormatString(), ""))
              .replaceAll("");
      if (StringUtils.containsAny(format, "dDyY")) {
        return rounded(cell.asDate());
      }
      // A cell that shows 0439023483 holds a number and a format of ten zeros.
      return format.matches("0{2,30}")
          ? StringUtils.leftPad(number.toString(), format.length(), '0')
          : number.toString();
    }
    Matcher time = ISO_TIME.matcher(cell.getText());
    if (cell.getType() == CellType.FORMULA && time.matches()) {
      return rounded(LocalDateTime.parse(time.group(1)));
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "")
        : cell.getText();
  }

  /** Rounds to the second: Excel stores fractions of a day, so 47 seconds may be 46.9999998. */
  private static String rounded(LocalDateTime time) {
    return time.plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
