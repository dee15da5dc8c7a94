package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.Arrays;

/** A bias and a vector for each user, or for each movie. An unknown id has zeros for both. */
@SuppressWarnings("ArrayRecordComponent")
public record Factors(Ids ids, float[] biases, Matrix vectors) implements Serializable {
  public static Factors zeros(Ids ids, int rank) {
    return new Factors(ids, new float[ids.size()], new Matrix(ids.size(), rank));
  }

  /** Creates factors from rows that each hold a vector followed by a bias. */
  public static Factors ofRows(Ids ids, Matrix rows) {
    int rank = rows.columns() - 1;
    return new Factors(ids, rows.column(rank), rows.slice(0, rank));
  }

  /** Returns a row for each id: its vector followed by its bias. */
  public Matrix rows() {
    return vectors.beside(Matrix.ofColumn(biases));
  }

  public int rank() {
    return vectors.columns();
  }

  public float bias(long id) {
    int index = ids.indexOf(id);
    return index < 0 ? 0 : biases[index];
  }

  /** Returns a padded copy of an id's vector. */
  public float[] vector(long id) {
    int index = ids.indexOf(id);
    return index < 0 ? vectors.newVector() : vectors.row(index);
  }

  /** Returns an id's vector without padding, as tables store it. */
  public float[] storedVector(long id) {
    return Arrays.copyOf(vector(id), rank());
  }

  /** Returns the factors of exactly these ids, with zeros for unknown ones. */
  public Factors over(Ids others) {
    float[] selected = new float[others.size()];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = bias(others.get(i));
    }
    return new Factors(others, selected, vectors.select(ids.indexesOf(others.toArray())));
  }
}
