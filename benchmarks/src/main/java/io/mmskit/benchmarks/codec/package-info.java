/**
 * JMH cases that set our codecs beside Android's. Each is a class with two benchmark methods,
 * {@code mmskit} and {@code android}, which do the same work.
 */
@NullMarked
package io.mmskit.benchmarks.codec;

import org.jspecify.annotations.NullMarked;
