// Names a cluster by the labels, or failing those the words, that set its products apart. Without any, it is "Mixed".
const nameCluster = (() => {
  const FILLERS = new Set(["and", "the", "for", "with", "set", "pack", "pieces"]);
  const wordsOf = (product) => new Set((product.title.toLowerCase().match(/\p{L}{3,}/gu) ?? []).filter((word) => !FILLERS.has(word)));
  const words = new Map(products.map((product) => [product, wordsOf(product)]));
  const tally = (items) => d3.rollup(items, (same) => same.length, (item) => item);
  const wordCounts = tally(products.flatMap((product) => [...words.get(product)]));
  const capitalise = (text) => text.charAt(0).toUpperCase() + text.slice(1);

  /** The three commonest labels, stray ones apart, if they cover two thirds of the products; otherwise nothing. */
  function byLabel(members, field) {
    const common = d3.sort(tally(members.map((product) => product[field]).filter(Boolean)), ([, n]) => -n)
      .slice(0, 3).filter(([, n]) => n >= members.length / 8);
    return d3.sum(common, ([, n]) => n) >= (members.length * 2) / 3 ? common.map(([label]) => label).join(", ") : "";
  }

  function byWords(members) {
    const weight = ([word, n]) => n * Math.log((n / members.length) / (wordCounts.get(word) / products.length));
    const telling = [...tally(members.flatMap((product) => [...words.get(product)]))].filter((entry) => entry[1] > Math.max(1, members.length / 5) && weight(entry) > 0);
    return capitalise(d3.sort(telling, (entry) => -weight(entry)).slice(0, 3).map(([word]) => word).join(", "));
  }

  return (members) => (members.length === 1 ? members[0].title : byLabel(members, "subcategory") || byLabel(members, "category")
    || byWords(members) || "Mixed");
})();
