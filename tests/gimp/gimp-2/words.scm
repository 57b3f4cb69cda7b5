; SPDX-License-Identifier: GPL-3.0-or-later
; The tests' words for what GIMP 2.10 and GIMP 3 say differently.

(define (items-in reply) (vector->list (cadr reply)))
(define (pixel-at drawable x y) (items-in (gimp-drawable-get-pixel drawable x y)))
(define (count-images) (car (gimp-image-list)))
(define (copy-layer layer) (car (gimp-layer-copy layer FALSE)))
(define (float-copy layer) (gimp-edit-copy layer) (car (gimp-edit-paste layer FALSE)))
(define (blur layer size) (plug-in-gauss RUN-NONINTERACTIVE (image-of layer) layer size size 0))
(define (profile-of image) (gimp-image-get-color-profile image))
(gimp-plugin-enable-precision)

(define (select-polygon image points)
  (gimp-image-select-polygon image CHANNEL-OP-REPLACE (vector-length points) points))

(define (file-name name) (string-append "file://" gimp-directory "/../" name))
(define (open-file name) (car (gimp-file-load RUN-NONINTERACTIVE name name)))

(define (save-with saver layer name . settings)
  (apply saver RUN-NONINTERACTIVE (image-of layer) layer name name settings))

(define (save-file layer name) (save-with gimp-file-save layer name))
(define (save-png layer name) (save-with file-png-save2 layer name 0 1 0 0 0 0 0 0 1))
(define (save-interlaced-png layer name) (save-with file-png-save layer name 1 9 0 0 0 0 0))
(define (save-animated-gif layer name) (save-with file-gif-save layer name 0 0 100 0))
(define (save-bmp-with-runs layer name) (save-with file-bmp-save2 layer name 1 0 3))
(define (save-pnm layer name is-raw) (save-with file-pnm-save layer name (if is-raw 1 0)))

(define (save-jpeg layer name quality)
  (save-with file-jpeg-save layer name quality 0 0 0 "" 0 1 0 0))

(define (save-lossless-webp layer name)
  (save-with file-webp-save layer name 0 1 0 100 0 0 0 0 0 0 0 0 0))

(define (save-deflated-tiff layer name)
  (file-tiff-save RUN-NONINTERACTIVE (image-of layer) layer (file-name name) name 3))
