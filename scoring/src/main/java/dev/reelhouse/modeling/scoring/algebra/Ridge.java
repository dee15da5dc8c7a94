package dev.reelhouse.modeling.scoring.algebra;

/**
 * Solves (I + ZᵀWZ) x = b exactly, where Z is some rows of a design matrix and W their weights. Any
 * Gaussian prior takes this form once the design is whitened by it.
 *
 * <p>With fewer rows than columns, as most movies have, the Woodbury identity gives the same x from
 * a smaller system: x = b − Zᵀ√W (I + √W ZZᵀ √W)⁻¹ √W Z b.
 */
public final class Ridge {

  private final Matrix design;
  private final int[] rows;
  private final float[] roots;
  private final boolean dual;
  private final Cholesky system;

  public Ridge(Matrix design, int[] rows, float[] weights) {
    this.design = design;
    this.rows = rows;
    this.dual = rows.length < design.columns();
    this.roots = new float[dual ? rows.length : 0];
    for (int j = 0; j < roots.length; j++) {
      roots[j] = (float) Math.sqrt(weights[j]);
    }
    Matrix gram = dual ? gramOfRows() : Products.upperProducts(design, design, rows, weights);
    for (int i = 0; i < gram.rows(); i++) {
      gram.add(i, i, 1);
    }
    this.system = new Cholesky(gram);
  }

  /** Returns x for the right-hand side b. Both are padded. */
  public float[] solve(float[] b) {
    if (!dual) {
      return system.solve(b);
    }
    float[] projected = design.project(rows, b);
    for (int j = 0; j < rows.length; j++) {
      projected[j] *= roots[j];
    }
    float[] shares = system.solve(projected);
    for (int j = 0; j < rows.length; j++) {
      shares[j] *= -roots[j];
    }
    float[] x = b.clone();
    Kernel.ACTIVE.combine(design, rows, 0, rows.length, shares, x);
    return x;
  }

  /** The upper triangle of √W ZZᵀ √W. */
  private Matrix gramOfRows() {
    Matrix gram = new Matrix(rows.length, rows.length);
    float[] products = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Kernel.ACTIVE.project(design, rows, i, rows.length, design.row(rows[i]), products);
      for (int j = i; j < rows.length; j++) {
        gram.set(i, j, products[j] * roots[i] * roots[j]);
      }
    }
    return gram;
  }
}
