package dev.reelhouse.modeling.read;

import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import java.time.Duration;

/**
 * Training rows with their test rows. One fold serves all models, unless there are events beside
 * the ratings: then the models of lists get a second fold, which has the events too.
 *
 * @param readTime how long the training rows took to read, which counts in each model's fitSeconds
 */
public record Fold(Objective objective, TrainingSet training, Ratings test, Duration readTime) {}
