/** Finds the PDUs in what people bring: first the wrapping, then the layer. */
@NullMarked
package io.mmskit.cli.input;

import org.jspecify.annotations.NullMarked;
