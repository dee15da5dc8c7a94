/** The movies in Elasticsearch or OpenSearch. */
@NullMarked
package dev.reelhouse.online.store.search;

import org.jspecify.annotations.NullMarked;
