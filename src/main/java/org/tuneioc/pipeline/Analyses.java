package org.tuneioc.pipeline;

import java.util.List;
import org.tuneioc.Internal;
import org.tuneioc.analysis.AnalysisKind;

/** The analyses that the product has. A new one is registered by a line here. */
@Internal
public final class Analyses {
    public static final List<AnalysisKind> ALL = List.of();

    private Analyses() {}
}
