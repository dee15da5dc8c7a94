package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The ratings of one block of users, by user and by movie. User indexes are local to the block, and
 * movie indexes are global.
 *
 * @param firsts by user, the time of the first rating, or {@link History#UNTIMED}
 * @param byMovie a line for every movie, which is empty if none of these users has rated it
 */
@SuppressWarnings("ArrayRecordComponent")
public record MatrixBlock(
    long[] userIds, long[] firsts, List<MatrixLine> byUser, List<MatrixLine> byMovie)
    implements Serializable {

  static MatrixBlock of(List<History> users, Ids movies) {
    long[] userIds = new long[users.size()];
    long[] firsts = new long[users.size()];
    List<MatrixLine> lines = new ArrayList<>(users.size());
    for (int u = 0; u < userIds.length; u++) {
      History user = users.get(u);
      userIds[u] = user.userId();
      firsts[u] = Timeline.first(user);
      lines.add(new MatrixLine(u, movies.indexesOf(user.movieIds()), user.ratings()));
    }
    return new MatrixBlock(userIds, firsts, lines, MatrixLine.transpose(lines, movies.size()));
  }

  /** The number of users. */
  public int size() {
    return userIds.length;
  }

  /** The number of ratings of each user. */
  public int[] counts() {
    return byUser.stream().mapToInt(MatrixLine::size).toArray();
  }

  /** Returns a matrix with one computed row of {@code width} values for each user. */
  public Matrix forEachUser(int width, Function<MatrixLine, float[]> row) {
    Matrix rows = new Matrix(size(), width);
    byUser.forEach(user -> rows.setRow(user.index(), row.apply(user)));
    return rows;
  }
}
