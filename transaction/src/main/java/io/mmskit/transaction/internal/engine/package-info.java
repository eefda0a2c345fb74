/** The queue, its transactions and the rules for each change of state. */
@NullMarked
package io.mmskit.transaction.internal.engine;

import org.jspecify.annotations.NullMarked;
