package org.tuneioc.analysis;

import java.util.List;

/** The CSV of {@code replay --output NAME}. Columns may be added at the end, never renamed. */
public record Table(String name, List<String> columns) {}
