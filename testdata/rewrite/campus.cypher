// The stored graph of TestImpliedFacts. Units form a diamond and a cycle.
CREATE (u:University {id: 1}), (f:Faculty {id: 2}), (d:Department {id: 3}), (e:Department {id: 4}), (g:Group {id: 5}),
  (x:Group {id: 6}), (y:Group {id: 7}), (lab {id: 8}),
  (f)-[:partOf]->(u), (d)-[:partOf]->(f), (f)-[:hasPart]->(e), (g)-[:partOf]->(d), (g)-[:branchOf]->(e), (g)-[:partOf]->(u),
  (d)-[:hasPart]->(g), (x)-[:partOf]->(y), (y)-[:partOf]->(x), (lab)-[:partOf]->(g),
  (ann:Professor {id: 10, email: ['a@x', 'b@x']}), (bob:Professor {id: 11, email: 'b@x'}), (cy:Graduate {id: 12}),
  (di:Student {id: 13, email: 'd@x'}), (ed {id: 14}), (flo:Thing {id: 15, matriculation: 7}), (gus:Graduate {id: 16, grade: 'A'}),
  (logic:Course {id: 20}), (choir:Thing {id: 21}),
  (ann)-[:heads]->(d), (ann)-[:worksFor]->(d), (bob)-[:heads]->(g), (ed)-[:worksFor]->(e), (ed)-[:heads]->(e),
  (cy)-[:takes]->(logic), (gus)-[:takes]->(choir), (di)-[:takes]->(logic), (ann)-[:teaches]->(logic),
  (ann)-[:near]->(bob), (cy)-[:near]->(bob),
  (one:Paper {id: 30})-[:locatedIn {to: 5}]->(g), (:Paper {id: 31})-[:locatedIn]->(f), (one)-[:locatedIn {to: 3}]->(d), (:Paper {id: 32})-[:locatedIn]->(x),
  (:Rule {id: 40})-[:appliesTo]->(f)
