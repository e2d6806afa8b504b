/**
 * One small program for each library. {@code .ci/check-install} builds each in a project of its own, and checks what it
 * prints. {@code .ci/check-versions} runs them under Spring Boot's BOMs.
 */
package dev.weir.examples.installed;
