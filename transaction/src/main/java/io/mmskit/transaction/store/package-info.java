/**
 * Where messages and queued work are kept. Most applications need only {@link
 * io.mmskit.transaction.store.Stores}; the rest is for those who bring a store of their own.
 */
@NullMarked
package io.mmskit.transaction.store;

import org.jspecify.annotations.NullMarked;
