package org.feynix.api.model;

import java.util.List;

/**
 * An entry of {@code M$Parameters}, or a mass or width. Its components are {@link Variable}s.
 *
 * @param allowSummation whether its index may stand beside a contracted pair
 */
public record Parameter(
    String name,
    List<IndexType> indices,
    boolean complex,
    boolean unitary,
    boolean hermitian,
    boolean orthogonal,
    boolean allowSummation) {}
