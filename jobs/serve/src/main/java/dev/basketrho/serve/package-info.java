/**
 * The HTTP API, which answers from a result in memory. {@code ResultFollower} keeps that result current,
 * {@code ApiHandler} checks each request and picks its route, and {@code ApiResponses} asks the library's
 * {@code Recommender} and writes the JSON. docs/serve.md describes the routes.
 */
@NullMarked
package dev.basketrho.serve;

import org.jspecify.annotations.NullMarked;
