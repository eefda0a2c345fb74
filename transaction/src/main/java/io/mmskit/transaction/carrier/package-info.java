/**
 * Carrier settings from where they are published. Start at {@link
 * io.mmskit.transaction.carrier.CarrierDatabase}.
 */
@NullMarked
package io.mmskit.transaction.carrier;

import org.jspecify.annotations.NullMarked;
