package dev.reelhouse.modeling;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lower;

import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Row;

/** What the movies and tags tables say about each movie. */
record SideData(Traits movies) {
  static SideData read(Draft draft) {
    Map<Long, List<String>> movies = new TreeMap<>();
    for (Row movie : draft.read("movies").select("movieId", "genres", "year").collectAsList()) {
      List<String> traits = new ArrayList<>();
      if (!movie.isNullAt(1)) {
        List.of(movie.getString(1).split("\\|")).forEach(genre -> traits.add("genre:" + genre));
      }
      if (!movie.isNullAt(2)) {
        traits.add("decade:" + movie.getInt(2) / 10 * 10);
      }
      movies.put(movie.getLong(0), traits);
    }
    for (Row tag :
        draft.read("tags").select(col("movieId"), lower(col("tag"))).distinct().collectAsList()) {
      List<String> traits = movies.get(tag.getLong(0));
      if (traits != null) {
        traits.add("tag:" + tag.getString(1).replace('|', '/'));
      }
    }
    movies.replaceAll((id, traits) -> traits.stream().distinct().sorted().toList());
    return new SideData(new Traits(movies));
  }
}
