package dev.reelhouse.modeling.read;

import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import java.time.Duration;

/**
 * Training rows with their test rows. One problem serves all models, unless there are events beside
 * the ratings: then the models of lists get a second problem, which has the events too.
 *
 * @param readTime how long the training rows took to read, which counts in each model's fitSeconds
 */
public record Problem(Objective objective, TrainingSet training, Ratings test, Duration readTime) {}
