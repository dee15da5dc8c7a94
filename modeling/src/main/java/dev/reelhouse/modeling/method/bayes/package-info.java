/** Matrix factorisation by a Gibbs sampler, with priors that are learned from side data. */
@NullMarked
package dev.reelhouse.modeling.method.bayes;

import org.jspecify.annotations.NullMarked;
