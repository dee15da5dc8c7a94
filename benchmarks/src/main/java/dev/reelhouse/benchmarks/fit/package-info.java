/** The time that a fit takes, against MLlib and LibMF. */
@NullMarked
package dev.reelhouse.benchmarks.fit;

import org.jspecify.annotations.NullMarked;
