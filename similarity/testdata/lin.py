"""Writes lin.txt: Lin scores from NLTK, with counts from the same WordNet dump.

    pip install nltk
    python3 lin.py /usr/share/wordnet > lin.txt
"""
import collections, os, random, shutil, sys, tempfile

import nltk
from nltk.corpus.reader.wordnet import WordNetCorpusReader


class Reader(WordNetCorpusReader):
    def map_wn(self, version="wordnet"):
        return None  # No other edition is needed.


# NLTK wants the names of the lexicographer files, which Debian leaves out.
scratch = tempfile.TemporaryDirectory()
root = shutil.copytree(sys.argv[1], os.path.join(scratch.name, "wordnet"))
with open(os.path.join(root, "lexnames"), "w") as names:
    names.writelines(f"{i:02} file{i} 0\n" for i in range(45))
nltk.data.path.append(scratch.name)
wordnet = Reader(root, None)

tagged = collections.Counter()
with open(os.path.join(root, "cntlist.rev")) as lines:
    for line in lines:
        key, _, count = line.split()
        tagged[key] += int(count)

# Each synset counts once more than it was tagged, for itself and for each ancestor.
counts = {pos: collections.Counter() for pos in "nv"}
for pos, table in counts.items():
    for synset in wordnet.all_synsets(pos):
        keys = {lemma.name().lower(): lemma.key() for lemma in reversed(synset.lemmas())}
        weight = 1 + sum(tagged[key] for key in keys.values())
        table[0] += weight
        for ancestor in {s for path in synset.hypernym_paths() for s in path}:
            table[ancestor.offset()] += weight


def lin(a, b):
    scores = (x.lin_similarity(y, counts) for pos in "nv" for x in wordnet.synsets(a, pos) for y in wordnet.synsets(b, pos))
    return max(scores, default=0)


def plain(word):
    """Leaves out phrases and inflected forms, which are not a matter of Lin's measure."""
    bases = {base for pos in "nv" for base in wordnet._morphy(word, pos)}
    return word.isalpha() and word.islower() and len(word) > 2 and bases == {word}


random.seed(1)
words = sorted(word for word in {key.split("%")[0] for key in tagged} if plain(word))
print("# Made by lin.py with NLTK", nltk.__version__)
for word in random.sample(words, 200):
    near = {name for s in wordnet.synsets(word) for parent in s.hypernyms() for kin in parent.hyponyms() for name in kin.lemma_names()}
    near = sorted(name for name in near if plain(name) and name != word)
    for other in [random.choice(words)] + random.sample(near, min(1, len(near))):
        print(word, other, f"{abs(lin(word, other)):.9f}")
