package dev.reelhouse.modeling.matrix;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A row or a column of the rating matrix: the ratings of one user, or of one movie.
 *
 * @param others the index of the movie, or the user, of each rating, in rising order
 */
@SuppressWarnings("ArrayRecordComponent")
public record MatrixLine(int index, int[] others, float[] ratings) implements Serializable {
  public int size() {
    return others.length;
  }

  /** The parts of the crossing lines that these lines hold, dealt to blocks. */
  static List<List<MatrixLine>> transpose(List<MatrixLine> lines, int crossing, int blocks) {
    int[] unfilled = new int[crossing];
    for (MatrixLine line : lines) {
      for (int other : line.others) {
        unfilled[other]++;
      }
    }
    MatrixLine[] parts = new MatrixLine[crossing];
    Arrays.setAll(parts, i -> new MatrixLine(i, new int[unfilled[i]], new float[unfilled[i]]));
    for (MatrixLine line : lines) {
      for (int j = 0; j < line.size(); j++) {
        MatrixLine part = parts[line.others[j]];
        int position = part.size() - unfilled[part.index]--;
        part.others[position] = line.index;
        part.ratings[position] = line.ratings[j];
      }
    }
    return deal(parts, blocks);
  }

  /** The lines that are not empty, each in its block. */
  public static List<List<MatrixLine>> deal(MatrixLine[] parts, int blocks) {
    List<List<MatrixLine>> dealt = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      dealt.add(new ArrayList<>());
    }
    Arrays.stream(parts)
        .filter(part -> part.size() > 0)
        .forEach(part -> dealt.get(RatingColumns.blockOf(part.index, blocks)).add(part));
    return dealt;
  }

  /** Joins the parts of each line, so that neither their order nor their number shows. */
  public static List<MatrixLine> merge(List<List<MatrixLine>> pieces) {
    Map<Integer, List<MatrixLine>> parts = new TreeMap<>();
    for (List<MatrixLine> piece : pieces) {
      piece.forEach(part -> parts.computeIfAbsent(part.index, i -> new ArrayList<>()).add(part));
    }
    return parts.values().stream().map(MatrixLine::join).toList();
  }

  private static MatrixLine join(List<MatrixLine> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    MatrixLine left = join(parts.subList(0, parts.size() / 2));
    MatrixLine right = join(parts.subList(parts.size() / 2, parts.size()));
    int size = left.size() + right.size();
    MatrixLine both = new MatrixLine(left.index, new int[size], new float[size]);
    int l = 0;
    int r = 0;
    for (int j = 0; j < size; j++) {
      boolean fromLeft = r == right.size() || (l < left.size() && left.others[l] < right.others[r]);
      both.others[j] = fromLeft ? left.others[l] : right.others[r];
      both.ratings[j] = fromLeft ? left.ratings[l++] : right.ratings[r++];
    }
    return both;
  }
}
