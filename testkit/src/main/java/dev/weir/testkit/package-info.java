/** Tests of a store as a script of actions and expectations. Start with {@link dev.weir.testkit.StoreVerifier}. */
@NullMarked
package dev.weir.testkit;

import org.jspecify.annotations.NullMarked;
