package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.List;

/** Gives users and movies that have no ratings the row that is typical of their traits. */
final class ColdStart {
  /** Of the regression on traits. Our choice; halving or doubling it moves RMSE by 0 or +0.0001. */
  private static final double LAMBDA = 5;

  private ColdStart() {}

  static Scorer extend(Scorer fitted, Traits userTraits, Traits movieTraits) {
    Scorer centred = centre(fitted);
    return new Scorer(
        centred.mean(),
        centred.scale(),
        extend(centred.users(), userTraits),
        extend(centred.movies(), movieTraits));
  }

  /** The same predictions, with the average user and movie at zero, which an unknown id gets. */
  private static Scorer centre(Scorer scorer) {
    int rank = scorer.users().rank();
    float[] p = scorer.users().rows().mean();
    float[] q = scorer.movies().rows().mean();
    double mean = scorer.mean() + p[rank] + q[rank];
    for (int d = 0; d < rank; d++) {
      mean += p[d] * q[d];
    }
    return new Scorer(
        mean, scorer.scale(), shift(scorer.users(), p, q), shift(scorer.movies(), q, p));
  }

  private static Factors shift(Factors factors, float[] ownMean, float[] otherMean) {
    Factors shifted = Factors.ofRows(factors.ids(), factors.rows().minus(ownMean));
    for (int row = 0; row < shifted.ids().size(); row++) {
      shifted.biases()[row] += (float) shifted.vectors().dot(row, otherMean);
    }
    return shifted;
  }

  /** A ridge regression of the rows on the traits. */
  private static Factors extend(Factors known, Traits traits) {
    List<String> names = traits.commonest(known.ids(), Features.TRAITS);
    Matrix indicators = traits.indicators(known.ids(), names);
    float[] average = indicators.mean();
    Matrix x = indicators.minus(average);
    Matrix rows = known.rows();
    Matrix weights = new Cholesky(x.gram(LAMBDA)).solve(x.transpose().times(rows));

    Ids all = traits.extend(known.ids());
    Matrix extended = traits.indicators(all, names).minus(average).times(weights);
    for (int row = 0; row < rows.rows(); row++) {
      extended.setRow(all.indexOf(known.ids().get(row)), rows.row(row));
    }
    return Factors.ofRows(all, extended);
  }
}
