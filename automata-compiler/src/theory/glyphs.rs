//! The characters that word processors and PDFs give for ε, ∅ and `|`. Readers and writers must
//! agree on them.

/// Epsilon and lambda in their Greek, Latin and mathematical forms.
const EPSILONS: &str = "εϵɛƐℇ𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄λΛƛ𝛌𝜆𝝀𝝺𝞴𝚲𝛬𝜦𝝠𝞚";
/// These have meanings of their own too.
const NEAR_EPSILONS: &str = "∈∊⋲ЄєԐԑℰɅ⋋";
/// The sign itself, and the slashed circles and the forms of phi that stand in for it.
const EMPTY_SETS: &str = "∅Øø⌀⦰ΦφϕɸФ𝛟𝜙𝝓𝛗𝜑𝝋𝚽𝛷𝜱";
const BARS: &str = "|∣｜│┃¦ǀ⏐⎮❘￨";

pub fn is_epsilon(character: char) -> bool {
    !character.is_ascii() && EPSILONS.contains(character)
}

/// Whether it is typed for ε, but may be meant as itself.
pub fn is_near_epsilon(character: char) -> bool {
    !character.is_ascii() && NEAR_EPSILONS.contains(character)
}

pub fn is_empty_set(character: char) -> bool {
    !character.is_ascii() && EMPTY_SETS.contains(character)
}

pub fn is_bar(character: char) -> bool {
    character == '|' || (!character.is_ascii() && BARS.contains(character))
}
