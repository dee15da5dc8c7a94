package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.scoring.Ids;
import java.io.Serializable;
import java.util.List;

/** The rating matrix by user, or by movie. */
@SuppressWarnings("ArrayRecordComponent")
public record MatrixAxis(Ids ids, int[] counts, Blocks<List<MatrixLine>> lines) {
  /** Computes the values of one line, such as its factors, on an executor. */
  public interface Solver extends Serializable {
    float[] solve(MatrixLine line);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Solved(int[] indexes, Matrix rows) implements Serializable {}

  public int size() {
    return ids.size();
  }

  /** Half a sweep, as one Spark job: a row of so many values for each line. */
  public Matrix solve(int width, Solver solver) {
    Matrix all = new Matrix(size(), width);
    for (Solved block : lines.collect(block -> solveBlock(block, width, solver))) {
      all.setRows(block.indexes(), block.rows());
    }
    return all;
  }

  private static Solved solveBlock(List<MatrixLine> block, int width, Solver solver) {
    Matrix rows = new Matrix(block.size(), width);
    for (int i = 0; i < block.size(); i++) {
      rows.setRow(i, solver.solve(block.get(i)));
    }
    return new Solved(block.stream().mapToInt(MatrixLine::index).toArray(), rows);
  }
}
