package dev.basketrho.batch.pairs;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.rho.RhoView;
import java.util.List;

/** Reads the rho that the members of virtual products have on their own. */
final class MemberReader extends TileLoader {
    private static final long serialVersionUID = 1L;

    private final List<String> members;

    MemberReader(Scope scope) {
        super(scope.totalsOf(scope.eligible()), scope.eligible(), false);
        members = scope.virtuals().stream()
                .flatMap(virtual -> virtual.members().stream())
                .map(ProductFacts::id)
                .toList();
    }

    @Override
    void read(RhoView view) {
        members.forEach(member -> emit(Finding.Rhos.all(view, member, true)));
    }
}
