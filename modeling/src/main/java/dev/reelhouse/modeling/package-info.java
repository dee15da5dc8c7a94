/**
 * The train step: chooses, evaluates, refits and publishes models. Start at {@link Train}.
 *
 * <p><b>Tuned constants.</b> Each has a name, and a comment that says where its value came from.
 * "Tuned on validation rows" means that the value comes from no paper: it was picked on rows held
 * out of the training part of public data, never on test rows. Some comments give the change in
 * score when that constant alone is halved or doubled.
 *
 * <p>Those changes are measured on ml-latest-small, with no test rows. Of each user's earliest four
 * fifths, the latest fifth is scored, and the other 64,324 ratings are fitted. Settings are the
 * defaults, except that {@code bayes-als} has rank 24 and 40 sweeps, and the traits are genres and
 * decade. Another seed moves the RMSE by up to 0.0015 and nDCG@10 by 0.002, so a smaller change is
 * noise.
 */
@NullMarked
package dev.reelhouse.modeling;

import org.jspecify.annotations.NullMarked;
