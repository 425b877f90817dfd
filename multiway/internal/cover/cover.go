// Package cover solves Multiway Cut by flow augmentation.
package cover

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// Run offers the goal all the minimal cuts that it wants, unless it fails with the context's error.
func Run(ctx context.Context, m *model.Model, goal *front.Goal) error {
	return errors.ErrUnsupported
}
