//! Hands each request about money or products to its operation.

use crate::base::CancelToken;
use crate::configurator::Decision;
use crate::document::refusal::Refusal;
use crate::document::reply::{Reply, ShoppingReply};
use crate::document::request::ShoppingOperation;
use crate::document::state::Document;

impl Document {
    pub(in crate::document) fn dispatch_shopping(
        &mut self,
        operation: &ShoppingOperation,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        match operation {
            ShoppingOperation::ShowBudget => self.show_budget(cancel),
            ShoppingOperation::SetBudget(typed) => self.set_budget(typed.as_deref(), cancel),
            ShoppingOperation::Raise => self.take_raise(self.raise.clone(), cancel),
            ShoppingOperation::RaiseFor { var, value } => {
                self.raise_for(Decision::set(self.next_id, *var, *value), cancel)
            }
            ShoppingOperation::Prices => {
                let list = self.price_list(cancel)?;
                Ok(Reply::Shopping(ShoppingReply::Prices(list)))
            }

            ShoppingOperation::Matches { most, order } => self.list_matches(*most, *order, cancel),
            #[cfg(feature = "terminal")]
            ShoppingOperation::Sort(order) => {
                self.order = Some(*order);
                Ok(Reply::Shopping(ShoppingReply::Sorted))
            }
            ShoppingOperation::Pick { number } => self.pick(*number, cancel),
            ShoppingOperation::Range {
                var,
                least,
                greatest,
            } => self.set_range(*var, least.as_deref(), greatest.as_deref(), cancel),
        }
    }
}
