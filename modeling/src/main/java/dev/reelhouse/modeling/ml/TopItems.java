package dev.reelhouse.modeling.ml;

import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.algebra.Best;
import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import dev.reelhouse.modeling.scoring.algebra.TopSearch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The items with the highest predictions that are not in a user's history, as MLlib's rows. */
record TopItems(Scorer scorer, int count) implements Serializable {
  TopItems {
    if (count < 1) {
      throw new IllegalArgumentException(
          "Cannot recommend " + count + " items. Ask for 1 or more.");
    }
  }

  static StructType columns(String userColumn, String itemColumn) {
    StructType entry = new StructType().add(itemColumn, "long").add("rating", "float");
    return new StructType()
        .add(userColumn, "long")
        .add("recommendations", DataTypes.createArrayType(entry));
  }

  Iterator<Row> rows(List<History> users) {
    return new TopSearch(scorer.movies().vectors(), scorer.movies().biases())
        .find(users.iterator(), count, this::query, this::row)
        .iterator();
  }

  private TopSearch.Query query(History user) {
    Factors items = scorer.movies();
    int[] seen =
        Arrays.stream(items.ids().indexesOf(user.movieIds())).filter(i -> i >= 0).toArray();
    return new TopSearch.Query(scorer.users().vector(user.userId()), SparseSum.Entries.NONE, seen);
  }

  private Row row(History user, Best best) {
    float base = (float) scorer.mean() + scorer.users().bias(user.userId());
    Row[] entries = new Row[best.size()];
    Arrays.setAll(
        entries,
        p -> RowFactory.create(scorer.movies().ids().get(best.index(p)), base + best.score(p)));
    return RowFactory.create(user.userId(), entries);
  }
}
