package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Draws from several Gaussians at once, each with a precision Λ + G and a mean (Λ + G)⁻¹b. One
 * small system is too short for SIMD, so the systems are interleaved, one per lane: each entry of
 * the lower triangle holds a value for each system, and b is one more row. Not thread-safe.
 */
public final class GaussianBatch {

  /** The number of systems, which fills the widest register. */
  public static final int SIZE = 16;

  private final Matrix prior;
  private final float correlation;
  private final int size;
  private final float[] systems;

  /**
   * Each lane's G, packed. Writing it directly into the systems would touch all their cache lines.
   */
  private final float[] grams;

  private final float[] means;
  private final float[] draws;

  /** Creates a batch from the shared Λ and the correlation of a draw with the previous one. */
  public GaussianBatch(Matrix prior, float correlation) {
    this.correlation = correlation;
    this.prior = prior;
    this.size = prior.rows();
    this.systems = new float[at(size + 1, 0)];
    this.grams = new float[GramSum.packedLength(size) * SIZE];
    this.means = new float[size * SIZE];
    this.draws = new float[size * SIZE];
  }

  /** Returns the index in the interleaved systems at which an entry's values begin. */
  static int at(int row, int column) {
    return (row * (row + 1) / 2 + column) * SIZE;
  }

  /** Sets G and b for a lane below {@link #SIZE}, and draws its noise. */
  public void set(int lane, GramSum gram, float[] b, RandomGenerator random) {
    gram.pack(grams, lane * GramSum.packedLength(size));
    for (int d = 0; d < size; d++) {
      systems[at(size, d) + lane] = b[d];
      draws[d * SIZE + lane] = (float) random.nextGaussian();
    }
  }

  /**
   * Solves the first {@code lanes} systems, and writes their means and draws to consecutive rows
   * from {@code firstRow}.
   *
   * @param drawRows holds the previous draws on entry
   */
  public void solve(int lanes, int firstRow, Matrix meanRows, Matrix drawRows) {
    interleave();
    for (int entry = 0; lanes < SIZE && entry < systems.length; entry += SIZE) {
      // Stale values in an unused lane might overflow or be denormal, which is slow.
      Arrays.fill(systems, entry + lanes, entry + SIZE, systems[entry]);
    }
    Kernel.ACTIVE.factorise(systems, size);
    System.arraycopy(systems, at(size, 0), means, 0, means.length);
    Kernel.ACTIVE.substituteBack(systems, size, means);
    Kernel.ACTIVE.substituteBack(systems, size, draws);
    float fresh = (float) Math.sqrt(1 - correlation * correlation);
    for (int lane = 0; lane < lanes; lane++) {
      for (int d = 0; d < size; d++) {
        int at = (firstRow + lane) * meanRows.stride + d;
        float mean = means[d * SIZE + lane];
        meanRows.data[at] = mean;
        drawRows.data[at] =
            mean + correlation * (drawRows.data[at] - mean) + fresh * draws[d * SIZE + lane];
      }
    }
  }

  private void interleave() {
    int length = GramSum.packedLength(size);
    int packed = 0;
    for (int column = 0; column < size; column++) {
      for (int row = column; row < size; row++) {
        int entry = at(row, column);
        float shared = prior.get(row, column);
        for (int lane = 0; lane < SIZE; lane++) {
          systems[entry + lane] = grams[lane * length + packed] + shared;
        }
        packed++;
      }
    }
  }
}
