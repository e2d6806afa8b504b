/**
 * Weir in a Spring Boot application: {@link dev.weir.spring.EventStream} for server-sent events, {@link
 * dev.weir.spring.KeyedStores} for a store for each user, and the auto-configuration of the rest.
 */
@NullMarked
package dev.weir.spring;

import org.jspecify.annotations.NullMarked;
