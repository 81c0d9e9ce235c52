//! What to check of a network, where a slip of the hand could have changed it.

use itertools::Itertools;

use super::Network;
use crate::number::{counted, quoted};

/// The sites with a single link that a note names.
const NAMED: usize = 10;

impl Network {
    /// The vertices with exactly one edge or arc besides loops, ascending. A mistyped name makes such a site.
    pub fn single_link_sites(&self) -> Vec<usize> {
        let mut degrees = vec![0usize; self.graph.vertices()];
        for &(u, v) in self.graph.edges().iter().filter(|(u, v)| u != v) {
            degrees[u] += 1;
            degrees[v] += 1;
        }
        degrees.iter().positions(|&degree| degree == 1).collect()
    }

    /// Sentences for the user: the numbers of sites and links, and the first ten [`Self::single_link_sites`] if
    /// there are more than two sites. These are the command's notes, whose wording may change.
    ///
    /// # Examples
    /// ```
    /// let links = "Oslo Rome\nRome Bern\nBern Oslo\nBern Roma\n";
    /// let network = countgraphs::Reader::new().read(links.as_bytes()).next().unwrap()?;
    /// assert_eq!(network.single_link_sites(), [network.vertex("Roma")?]);
    /// assert_eq!(network.summary()[0], "read 4 sites and 4 links");
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn summary(&self) -> Vec<String> {
        let (sites, links, single) =
            (self.graph.vertices(), self.graph.edges().len(), self.single_link_sites());
        let mut notes = vec![format!("read {} and {}", counted(sites, "site"), counted(links, "link"))];
        if !single.is_empty() && sites > 2 {
            let names = self.names();
            let listed = single.iter().take(NAMED).map(|&vertex| quoted(&names[vertex])).join(", ");
            let more = if single.len() > NAMED {
                format!(" and {} more", single.len() - NAMED)
            } else {
                String::new()
            };
            let verb = if single.len() == 1 { "has" } else { "have" };
            notes.push(format!("{listed}{more} {verb} a single link; a mistyped name makes such a site"));
        }
        notes
    }
}
