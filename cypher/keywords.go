package cypher

// keyword identifies a word that steers the parser. Cypher reserves none: each
// may also be a name. Words that only follow another are compared as text.
type keyword uint8

const (
	kwNothing keyword = iota
	kwAcyclic
	kwAll
	kwAllReduce
	kwAllShortestPaths
	kwAlter
	kwAnd
	kwAny
	kwAs
	kwAsc
	kwAscending
	kwBy
	kwCall
	kwCase
	kwCollect
	kwContains
	kwCount
	kwCreate
	kwCypher
	kwDeallocate
	kwDefine
	kwDelete
	kwDeny
	kwDesc
	kwDescending
	kwDetach
	kwDifferent
	kwDistinct
	kwDrop
	kwDryrun
	kwElse
	kwEnable
	kwEnd
	kwEnds
	kwExists
	kwExplain
	kwFalse
	kwFilter
	kwFinish
	kwFor
	kwForeach
	kwFrom
	kwGrant
	kwGroup
	kwIn
	kwInf
	kwInfinity
	kwInsert
	kwIs
	kwLet
	kwLimit
	kwLoad
	kwMatch
	kwMerge
	kwNaN
	kwNext
	kwNodetach
	kwNone
	kwNot
	kwNull
	kwOffset
	kwOn
	kwOptional
	kwOr
	kwOrder
	kwProfile
	kwReallocate
	kwReduce
	kwRemove
	kwRename
	kwRepeatable
	kwReturn
	kwRevoke
	kwSearch
	kwSet
	kwShortest
	kwShortestPath
	kwShow
	kwSingle
	kwSkip
	kwStart
	kwStarts
	kwStop
	kwTerminate
	kwThen
	kwTrail
	kwTrue
	kwUnion
	kwUnwind
	kwUse
	kwUsing
	kwWalk
	kwWhen
	kwWhere
	kwWith
	kwXor
	kwYield
)

var keywords = map[string]keyword{
	"ACYCLIC": kwAcyclic, "ALL": kwAll, "ALLREDUCE": kwAllReduce, "ALLSHORTESTPATHS": kwAllShortestPaths, "ALTER": kwAlter,
	"AND": kwAnd, "ANY": kwAny, "AS": kwAs, "ASC": kwAsc, "ASCENDING": kwAscending,
	"BY": kwBy, "CALL": kwCall, "CASE": kwCase, "COLLECT": kwCollect, "CONTAINS": kwContains,
	"COUNT": kwCount, "CREATE": kwCreate, "CYPHER": kwCypher, "DEALLOCATE": kwDeallocate, "DEFINE": kwDefine,
	"DELETE": kwDelete, "DENY": kwDeny, "DESC": kwDesc, "DESCENDING": kwDescending, "DETACH": kwDetach,
	"DIFFERENT": kwDifferent, "DISTINCT": kwDistinct, "DROP": kwDrop, "DRYRUN": kwDryrun, "ELSE": kwElse,
	"ENABLE": kwEnable, "END": kwEnd, "ENDS": kwEnds, "EXISTS": kwExists, "EXPLAIN": kwExplain,
	"FALSE": kwFalse, "FILTER": kwFilter, "FINISH": kwFinish, "FOR": kwFor, "FOREACH": kwForeach,
	"FROM": kwFrom, "GRANT": kwGrant, "GROUP": kwGroup, "IN": kwIn, "INF": kwInf,
	"INFINITY": kwInfinity, "INSERT": kwInsert, "IS": kwIs, "LET": kwLet, "LIMIT": kwLimit,
	"LOAD": kwLoad, "MATCH": kwMatch, "MERGE": kwMerge, "NAN": kwNaN, "NEXT": kwNext,
	"NODETACH": kwNodetach, "NONE": kwNone, "NOT": kwNot, "NULL": kwNull, "OFFSET": kwOffset,
	"ON": kwOn, "OPTIONAL": kwOptional, "OR": kwOr, "ORDER": kwOrder, "PROFILE": kwProfile,
	"REALLOCATE": kwReallocate, "REDUCE": kwReduce, "REMOVE": kwRemove, "RENAME": kwRename, "REPEATABLE": kwRepeatable,
	"RETURN": kwReturn, "REVOKE": kwRevoke, "SEARCH": kwSearch, "SET": kwSet, "SHORTEST": kwShortest,
	"SHORTESTPATH": kwShortestPath, "SHOW": kwShow, "SINGLE": kwSingle, "SKIP": kwSkip, "START": kwStart,
	"STARTS": kwStarts, "STOP": kwStop, "TERMINATE": kwTerminate, "THEN": kwThen, "TRAIL": kwTrail,
	"TRUE": kwTrue, "UNION": kwUnion, "UNWIND": kwUnwind, "USE": kwUse, "USING": kwUsing,
	"WALK": kwWalk, "WHEN": kwWhen, "WHERE": kwWhere, "WITH": kwWith, "XOR": kwXor,
	"YIELD": kwYield,
}

const longestKeyword = len("ALLSHORTESTPATHS")

func keywordOf(word string) keyword {
	if len(word) < 2 || len(word) > longestKeyword {
		return kwNothing
	}
	var upper [longestKeyword]byte
	for i := range len(word) {
		upper[i] = word[i] &^ ('a' - 'A')
	}
	return keywords[string(upper[:len(word)])]
}

func (k keyword) String() string {
	for text, candidate := range keywords {
		if candidate == k {
			return text
		}
	}
	return ""
}

// misleads reports whether the word, as a bare name, could be taken for syntax.
func (k keyword) misleads() bool {
	switch k {
	case kwTrue, kwFalse, kwNull, kwInf, kwInfinity, kwNaN, kwNot, kwCase, kwWhen, kwDistinct, kwAll, kwWhere, kwIs:
		return true
	}
	return k.followsExpression()
}

// followsExpression reports whether the word continues or ends an expression.
func (k keyword) followsExpression() bool {
	switch k {
	case kwAs, kwIs, kwIn, kwAnd, kwOr, kwXor, kwThen, kwElse, kwStarts, kwEnds, kwContains:
		return true
	}
	return false
}

// startsCommand reports whether the word opens an administration command.
func (k keyword) startsCommand() bool {
	switch k {
	case kwDrop, kwAlter, kwRename, kwDeny, kwRevoke, kwGrant, kwStart, kwStop, kwEnable,
		kwDryrun, kwDeallocate, kwReallocate:
		return true
	}
	return false
}
