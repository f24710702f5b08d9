//! One operand of a sumset.

/// A non-empty set in ascending order.
#[derive(Clone, Copy)]
pub(super) struct Set<'s> {
    pub members: &'s [u32],
    pub lowest: u32,
    /// The highest member less the lowest.
    pub span: usize,
}

impl<'s> Set<'s> {
    #[cfg(not(target_os = "none"))]
    pub fn new(members: &'s [u32]) -> Option<Self> {
        let lowest = *members.first()?;
        Some(Self { members, lowest, span: (members.last()? - lowest) as usize })
    }

    /// The members less the lowest.
    pub fn offsets(self) -> impl Iterator<Item = usize> {
        self.members.iter().map(move |&member| (member - self.lowest) as usize)
    }
}
